import { diameter } from "../../../geometry/polygon.js";
import { edgeLengths, type Polygon, turnsOf } from "../../../geometry/polygons/vertices.js";
import { antennasOf } from "../../../measurements/antennas.js";
import type { Experiment } from "../../../measurements/survey.js";
import { sum } from "../../../numerics/vector.js";
import { InputError } from "../../../support/input-error.js";
import { collarRound, smallestFeature } from "./collar.js";
import type { Decomposition } from "./decomposition.js";
import { isStarShaped, sectorsRound } from "./sectors.js";
import { solveByElements } from "./solve.js";

const MOST_COLUMNS: number = 2000;
const LARGEST_ERROR: number = 1e-4;
const FEWEST_TERMS: number = 40;

/** A scattered field, and the relative residual of its elements. */
interface Attempt {
  readonly field: Float64Array;
  readonly error: number;
}

interface Plan {
  decompose(polygon: Polygon, terms: number): Decomposition;
  /** About that of an element. */
  readonly size: number;
}

/** With ever more terms, until the residual stops falling. */
function* attempts(
  polygon: Polygon,
  { decompose, size }: Plan,
  soft: boolean,
  experiment: Experiment,
): Generator<Attempt> {
  const fewest = Math.ceil(FEWEST_TERMS + 0.7 * experiment.wavenumber * size);
  for (let terms = fewest, before = Infinity; terms < MOST_COLUMNS; terms = Math.ceil(1.5 * terms)) {
    const elements = decompose(polygon, terms);
    if (sum(elements.counts) + elements.sources.length > MOST_COLUMNS) return;
    if (!antennasOf(experiment).every(elements.isBeyond)) return;
    const { field, residual, incident } = solveByElements(elements, soft, experiment);
    yield { field, error: residual / incident };
    if (residual > before / 2) return;
    before = residual;
  }
}

/** The decompositions that a polygon has, the more promising first. */
function plansFor(polygon: Polygon): Plan[] {
  const feature = smallestFeature(polygon);
  const isAffordable = (FEWEST_TERMS * sum(edgeLengths(polygon))) / feature < MOST_COLUMNS;
  const plans: Plan[] = [
    ...(isAffordable ? [{ decompose: collarRound, size: 2 * feature }] : []),
    ...(isStarShaped(polygon) ? [{ decompose: sectorsRound, size: diameter(polygon) }] : []),
  ];
  return turnsOf(polygon).every((turn) => turn > 0) ? plans.toReversed() : plans;
}

/** By the first decomposition that reaches the accuracy, or else the best. */
export function fieldByElements(polygon: Polygon, soft: boolean, experiment: Experiment, accuracy: number): Attempt {
  let best: Attempt | undefined;
  for (const plan of plansFor(polygon)) {
    for (const attempt of attempts(polygon, plan, soft, experiment)) {
      if (attempt.error < accuracy) return attempt;
      if (attempt.error < (best?.error ?? Infinity)) best = attempt;
    }
  }
  if (best && best.error < LARGEST_ERROR) return best;
  throw new InputError(
    "the finite elements do not converge: the polygon has too fine a feature or too many wavelengths, or an antenna is too close",
    "Leave solver out",
  );
}
