import { largest } from "../../numerics/vector.js";
import { coarsened } from "../data/coarsen.js";
import { fittedOnly } from "../data/selection.js";
import type { Estimate } from "../unknowns/physics.js";
import type { ObstacleFit } from "./obstacle-fit.js";
import { withFurtherBall } from "./pursuit.js";
import type { ObstacleTask } from "./task.js";

/** An obstacle below this share of the largest one's radius may have vanished. */
const VANISHING: number = 0.3;
/** One body that stands in for two leaves at least this misfit. */
const POOR_FIT: number = 0.1;

/** The estimate with the smallest obstacle dropped if it is tiny, and with two merged that touch. */
export function* simplifications<Body>(
  { space }: ObstacleTask<Body>,
  estimate: Estimate<Body>,
): Generator<Estimate<Body>> {
  const { shape } = estimate;
  const radii = shape.map((body) => space.ballOf(body).radius);
  const smallest = radii.indexOf(Math.min(...radii));
  if (radii[smallest] < VANISHING * largest(radii)) yield { ...estimate, shape: shape.toSpliced(smallest, 1) };
  for (const [i, body] of shape.entries()) {
    for (const [j, other] of shape.slice(0, i).entries()) {
      const merged = space.merge?.(body, other);
      if (merged) yield { ...estimate, shape: shape.with(j, merged).toSpliced(i, 1) };
    }
  }
}

/** For a fit that has stalled: a further obstacle where the residual asks for one, a split, a fresh parametrization. */
export function* remedies<Body>(
  { space }: ObstacleTask<Body>,
  { estimate, outcome: { fit } }: ObstacleFit<Body>,
  probed: number,
): Generator<Estimate<Body>> {
  const { band, field } = fit.bands.find((own) => own.band.experiment.wavenumber === probed) ?? fit.bands[0];
  const behind = coarsened(fittedOnly({ ...band, incident: field }));
  const larger = withFurtherBall(space, { ...fit.selection, bands: [behind] }, estimate);
  if (larger) yield larger;
  for (const [index, body] of fit.misfit > POOR_FIT ? estimate.shape.entries() : []) {
    const parts = space.split?.(body)?.map(space.bodyOf) ?? [];
    // Two of three obstacles fit worse than one body round them all, so splitting twice would not get there.
    for (const count of new Set(parts.length > 0 ? [2, parts.length] : []))
      yield { ...estimate, shape: estimate.shape.toSpliced(index, 1, ...parts.slice(0, count)) };
  }
  if (space.reparametrize) yield { ...estimate, shape: estimate.shape.map(space.reparametrize) };
}
