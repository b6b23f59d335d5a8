import { largest } from "../../numerics/vector.js";
import type { Scene } from "../../scattering/scene.js";
import { shapeOf, withShape } from "../../scattering/scene.js";
import { coarsened } from "../data/coarsen.js";
import { fittedOnly } from "../data/selection.js";
import type { ObstacleFit, ObstacleTask } from "./obstacle-fit.js";
import { withFurtherBall } from "./pursuit.js";

/** An obstacle below this share of the largest one's radius may have vanished. */
const VANISHING: number = 0.3;
/** One body that stands in for two leaves at least this misfit. */
const POOR_FIT: number = 0.1;

/** The scene with the smallest obstacle dropped if it is tiny, and with two merged that touch. */
export function* simplifications<Body>({ geometry }: ObstacleTask<Body>, scene: Scene<Body>): Generator<Scene<Body>> {
  const [{ parts }, shape] = [scene, shapeOf(scene)];
  const radii = shape.map((body) => geometry.ballOf(body).radius);
  const smallest = radii.indexOf(Math.min(...radii));
  if (radii[smallest] < VANISHING * largest(radii)) yield { ...scene, parts: parts.toSpliced(smallest, 1) };
  for (const [i, body] of shape.entries()) {
    for (const [j, other] of shape.slice(0, i).entries()) {
      const merged = parts[i].inside === parts[j].inside && geometry.merge?.(body, other);
      if (merged) yield { ...scene, parts: parts.with(j, { ...parts[j], body: merged }).toSpliced(i, 1) };
    }
  }
}

/** For a fit that has stalled: a further obstacle where the residual asks for one, a split, a fresh parametrization. */
export function* remedies<Body>(
  task: ObstacleTask<Body>,
  { scene, fit }: ObstacleFit<Body>,
  probed: number,
): Generator<Scene<Body>> {
  const { geometry } = task;
  const { band, field } = fit.bands.find(({ band }) => band.experiment.wavenumber === probed) ?? fit.bands[0];
  const behind = coarsened(fittedOnly({ ...band, incident: field }));
  const larger = withFurtherBall(task, { ...fit.selection, bands: [behind] }, scene, scene.parts[0].material);
  if (larger) yield larger;
  for (const [index, { body, material }] of fit.misfit > POOR_FIT ? scene.parts.entries() : []) {
    const parts = geometry.split?.(body)?.map((ball) => ({ body: geometry.bodyOf(ball), material })) ?? [];
    // Two of three obstacles fit worse than one body round them all, so splitting twice would not get there.
    for (const count of new Set(parts.length > 0 ? [2, parts.length] : []))
      yield { ...scene, parts: scene.parts.toSpliced(index, 1, ...parts.slice(0, count)) };
  }
  if (geometry.reparametrize) yield withShape(scene, shapeOf(scene).map(geometry.reparametrize));
}
