import { minimumBy } from "../../numerics/vector.js";
import { fitAt } from "../data/fit.js";
import { fittedOnly, type Selection, thinned, wavenumberOf } from "../data/selection.js";
import { ObstacleUnknowns } from "../unknowns/obstacle-unknowns.js";
import type { Estimate } from "../unknowns/physics.js";
import { basisFor, type ObstacleFit } from "./obstacle-fit.js";
import type { ObstacleTask } from "./task.js";

/** The wavenumber times the mouth's width. Above pi waves enter, and at twice that they still travel in few modes. */
const BEST_PHASE: number = 2.2 * Math.PI;
const FREQUENCIES: number = 3;
const SAMPLES: number = 600;
/** A cavity that has not been fitted yet may fit this much worse than the stalled shape. */
const HANDICAP: number = 1.3;

function probeFor({ bands, ...rest }: Selection, mouth: number): Selection {
  const unfitness = (band: Selection["bands"][number]): number =>
    Math.abs(Math.log((wavenumberOf(band) * mouth) / BEST_PHASE));
  const chosen = bands.toSorted((a, b) => unfitness(a) - unfitness(b)).slice(0, FREQUENCIES);
  const few = bands.filter((band) => chosen.includes(band)).map((band) => thinned(fittedOnly(band), SAMPLES));
  return { ...rest, outliers: "keep", bands: few };
}

/**
 * The estimate with a dent made into the cavity that fits best, if any is promising. The misfit has a local minimum at
 * every half wavelength of a cavity's depth, so no descent gets from a shallow floor to a deep one: depths are scanned.
 */
export function* withCavity<Body>(
  task: ObstacleTask<Body>,
  { estimate, unknowns, outcome: { fit } }: ObstacleFit<Body>,
): Generator<undefined, Estimate<Body> | undefined> {
  const { space } = task;
  const resolution = { accuracy: space.accuracy.guess, nodeLimit: space.nodeLimit / 2 };
  const promising: { start: Estimate<Body>; ratio: number }[] = [];
  for (const [obstacle, body] of estimate.shape.entries()) {
    const dent = space.dentOf?.(body);
    if (!dent) continue;
    const probe = probeFor(fit.selection, dent.mouth);
    const misfitOf = (start: Estimate<Body>): number => {
      const basis = basisFor(task, space.families[0], start.shape);
      const own = new ObstacleUnknowns(basis, start.physics, resolution, unknowns.rig);
      const parameters = own.parametersOf(start);
      return (parameters && fitAt(own, probe, parameters)?.misfit) ?? Infinity;
    };
    const before = misfitOf(estimate);
    for (const hollow of dent.deepened(wavenumberOf(probe.bands[probe.bands.length - 1]))) {
      const start = { ...estimate, shape: estimate.shape.with(obstacle, hollow) };
      const ratio = misfitOf(start) / before;
      if (ratio < HANDICAP) promising.push({ start, ratio });
      yield;
    }
  }
  return minimumBy(promising, ({ ratio }) => ratio)?.start;
}
