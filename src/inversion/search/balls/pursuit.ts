import type { Ball } from "../../../geometry/lattice.js";
import type { Scene } from "../../../scattering/scene.js";
import { madeOf, shapeOf } from "../../../scattering/scene.js";
import type { ObstacleTask } from "../obstacle-fit.js";
import { admitted, mayMix, roughFit } from "../obstacle-fit.js";
import { scoutingTask } from "../scout.js";
import { SCAN } from "../tuning.js";
import type { BallDictionary } from "./dictionary.js";
import type { ScannedBall } from "./scan.js";
import { ballsInView } from "./scan.js";
/** The scene with a scanned ball, shrunk until it is clear of the others. */
export function withBall<Body>(
  dictionary: BallDictionary<Body>,
  scene: Scene<Body>,
  { makeup, centre, radius }: ScannedBall,
): Scene<Body> | undefined {
  const { task } = dictionary;
  for (const share of SCAN.shrunk) {
    const added = dictionary.partsOf(makeup, { centre, radius: share * radius });
    const larger = { ...scene, parts: [...scene.parts, ...added] };
    const placed = admitted(task, mayMix(task) ? larger : madeOf(larger, larger.parts[0].material));
    const holdsNoOther = placed?.parts.every(({ inside }, part) =>
      part === scene.parts.length
        ? !(Number(inside) < placed.parts.length)
        : part > scene.parts.length || !(Number(inside) === scene.parts.length),
    );
    if (holdsNoOther) return placed;
  }
  return undefined;
}

export const ballsOf = <Body>({ geometry }: ObstacleTask<Body>, scene: Scene<Body>): Ball[] =>
  shapeOf(scene).map(geometry.ballOf);

/** The scene with the balls that explain most, added one by one without a fit (Mallat and Zhang 1993). Undefined if none does. */
export function* pursued<Body>(
  dictionary: BallDictionary<Body>,
  start: Scene<Body>,
  largestRadius: number,
): Generator<undefined, Scene<Body> | undefined> {
  const { task, selection, plain: makeups } = dictionary;
  let scene = start;
  while (scene.parts.length < start.parts.length + SCAN.mostPursued) {
    const fit = scene.parts.length > 0 ? roughFit(scoutingTask(task, selection), scene) : undefined;
    const bands = fit?.bands.map(({ band, field }) => ({ ...band, incident: field }));
    const [ball] =
      fit || scene.parts.length === 0
        ? ballsInView(dictionary, { bands, makeups, largestRadius, avoid: ballsOf(task, scene) })
        : [];
    const larger = ball && ball.explained > SCAN.worthPursuing * ball.left && withBall(dictionary, scene, ball);
    if (!larger) break;
    scene = larger;
    yield;
  }
  return scene === start ? undefined : scene;
}
