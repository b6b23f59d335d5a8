import { antennasOf } from "../../measurements/antennas.js";
import { largest, minimumBy } from "../../numerics/vector.js";
import type { Material, Scene } from "../../scattering/scene.js";
import { madeOf, shapeOf, withShape } from "../../scattering/scene.js";
import { type Selection, thinned } from "../data/selection.js";
import { focus } from "../imaging/focus.js";
import { spotsOf } from "../imaging/level-sets.js";
import { admits } from "../shapes/geometry.js";
import { type BallFit, fitBalls } from "./fit-balls.js";
import type { ObstacleTask } from "./obstacle-fit.js";
import { SAMPLES_A_BALL, scanBalls, signalPower } from "./scan-balls.js";

const MOST_OBSTACLES: number = 8;
/** A further obstacle must explain this share of what is left. */
const WORTHWHILE: number = 0.08;
const MOST_SPLITS: number = 3;
const GOOD_FIT: number = 0.2;
const HOPELESS_FIT: number = 0.85;

/**
 * The scene with one more ball, where the sampling indicator of what it leaves unexplained is brightest; undefined
 * if none helps. To that ball the field so far is background, so the band's `incident` must include it.
 */
export function withFurtherBall<Body>(
  task: ObstacleTask<Body>,
  { quantity, bands: [band] }: Selection,
  scene: Scene<Body>,
  material: Material,
  largestRadius?: number,
): Scene<Body> | undefined {
  const avoid = shapeOf(scene).map(task.geometry.ballOf);
  const image = focus(
    quantity,
    band,
    avoid.map((ball) => ({ ...ball, radius: 1.2 * ball.radius })),
  );
  if (!image) return undefined;
  const spots = spotsOf(image, 0.8);
  const balls = spots
    .slice(0, 2)
    .flatMap(({ centre }) =>
      scanBalls(task, material, { quantity, band, around: centre, phase: Infinity, avoid, largestRadius }).slice(0, 1),
    );
  const best = minimumBy(balls, ({ explained }) => -explained);
  if (!best || best.explained < WORTHWHILE * signalPower(quantity, band, band.values)) return undefined;
  const body = [1, 0.7, 0.4]
    .map((share) => task.geometry.bodyOf({ centre: best.centre, radius: share * best.radius }))
    .find((each) => admits(task.geometry, [...shapeOf(scene), each], antennasOf(band.experiment)));
  return body && { ...scene, parts: [...scene.parts, { body, material }] };
}

/** A ball that mends only a little may be mimicking the others' shapes, or an error of the rig. */
const pays = (before: number, after: number): boolean => after < 0.7 * before || before ** 2 - after ** 2 > 0.05;

/** Adds balls one by one, refitting all of them with their multiple scattering, while that pays. */
function* addBalls<Body>(
  task: ObstacleTask<Body>,
  probe: Selection,
  scene: Scene<Body>,
  material: Material,
  largestRadius?: number,
): Generator<undefined, BallFit<Body> | undefined> {
  const [band] = probe.bands;
  let best = scene.parts.length > 0 ? fitBalls(task, probe, scene, 0) : undefined;
  while ((best?.scene.parts.length ?? 0) < MOST_OBSTACLES) {
    const behind = { ...band, incident: best?.fit.bands[0].field ?? band.incident };
    const start = withFurtherBall(
      task,
      { ...probe, bands: [behind] },
      best?.scene ?? scene,
      best?.scene.parts[0].material ?? material,
      largestRadius,
    );
    yield;
    if (!start) break;
    const few = { ...probe, bands: [thinned(band, SAMPLES_A_BALL * start.parts.length)] };
    // While obstacles are missing, a free material would bend to stand in for them.
    const refined = fitBalls(
      task,
      few,
      best ? start : madeOf(start, { ...material, unknown: undefined }),
      4,
      largestRadius ? 0.25 : undefined,
    )?.scene;
    const next = refined && fitBalls(task, probe, best ? refined : withShape(start, shapeOf(refined)), 0);
    yield;
    if (!next || (best && !pays(best.fit.misfit, next.fit.misfit))) break;
    best = next;
  }
  return best;
}

/** Of scenes of balls, the one that fits best for its number of them. */
export function bestScene<Body>(scenes: readonly (BallFit<Body> | undefined)[]): BallFit<Body> | undefined {
  return minimumBy(
    scenes.filter((scene) => scene !== undefined),
    ({ fit, scene }) => fit.misfit * 1.15 ** scene.parts.length,
  );
}

/**
 * A scene of balls, found greedily. One ball often swallows several obstacles, so while the fit is poor the largest
 * is taken out, with the specks that made up for it, and smaller ones are sought in its place.
 */
export function* pursueBalls<Body>(
  task: ObstacleTask<Body>,
  probe: Selection,
  material: Material,
): Generator<undefined, BallFit<Body> | undefined> {
  const scenes = [yield* addBalls(task, probe, task.surroundings, material)];
  for (
    let last = scenes[0];
    last && last.fit.misfit > GOOD_FIT && last.fit.misfit < HOPELESS_FIT && scenes.length <= MOST_SPLITS;
    last = scenes.at(-1)
  ) {
    const radii = shapeOf(last.scene).map((body) => task.geometry.ballOf(body).radius);
    const cap = 0.65 * largest(radii);
    const kept = shapeOf(last.scene).filter((_, i) => radii[i] < largest(radii) && radii[i] > 0.4 * cap);
    // A second split of what has not paid is no more likely to.
    if (scenes.length > 1 && last.fit.misfit > 1.15 * (scenes[0]?.fit.misfit ?? 0)) break;
    scenes.push(yield* addBalls(task, probe, madeOf(task.surroundings, material, kept), material, cap));
  }
  return bestScene(scenes);
}
