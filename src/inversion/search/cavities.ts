import { minimumBy } from "../../numerics/vector.js";
import type { Scene } from "../../scattering/scene.js";
import { shapeOf, withShape } from "../../scattering/scene.js";
import { fitAt } from "../data/fit.js";
import { fittedOnly, type Selection, thinned, wavenumberOf } from "../data/selection.js";
import type { ObstacleFit, ObstacleTask } from "./obstacle-fit.js";
import { shapesFor, unknownsOf } from "./obstacle-fit.js";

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
 * The scene with a dent made into the cavity that fits best, if any is promising. The misfit has a local minimum at
 * every half wavelength of a cavity's depth, so no descent gets from a shallow floor to a deep one: depths are scanned.
 */
export function* withCavity<Body>(
  task: ObstacleTask<Body>,
  { scene, fit }: ObstacleFit<Body>,
): Generator<undefined, Scene<Body> | undefined> {
  const { geometry } = task;

  const promising: { start: Scene<Body>; ratio: number }[] = [];
  for (const [obstacle, body] of shapeOf(scene).entries()) {
    const dent = geometry.dentOf?.(body);
    if (!dent) continue;
    const probe = probeFor(fit.selection, dent.mouth);
    const misfitOf = (start: Scene<Body>): number => {
      const shapes = shapesFor(task, geometry.families[0], start);
      const unknowns = unknownsOf(task, shapes, start, geometry.accuracy.guess).at({
        nodeLimit: geometry.nodeLimit / 2,
      });
      const parameters = unknowns.parametersOf();
      return (parameters && fitAt(unknowns, probe, parameters)?.misfit) ?? Infinity;
    };
    const before = misfitOf(scene);
    for (const hollow of dent.deepened(wavenumberOf(probe.bands[probe.bands.length - 1]))) {
      const start = withShape(scene, shapeOf(scene).with(obstacle, hollow));
      const ratio = misfitOf(start) / before;
      if (ratio < HANDICAP) promising.push({ start, ratio });
      yield;
    }
  }
  return minimumBy(promising, ({ ratio }) => ratio)?.start;
}
