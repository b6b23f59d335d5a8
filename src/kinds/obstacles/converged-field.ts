import type { Experiment } from "../../measurements/survey.js";
import { addScaled, norm } from "../../numerics/vector.js";
import { type ForwardModel, UnresolvedShape } from "../../scattering/model.js";

/** How a simulation refines its discretization. */
export interface Refining {
  /** The factor from one discretization to the next. */
  readonly growth: number;
  /** A shape that cannot be resolved to the accuracy asked for is solved less accurately, down to this. */
  readonly loosest: number;
}

const USUAL: Refining = { growth: 1.5, loosest: 0 };
const MOST_REFINEMENT: number = 8;

/**
 * Refines until two answers agree, as far as the noise to come lets one see, or until it can refine no more. `error`
 * is given if it then falls well short.
 */
export function convergedField<Body>(
  model: ForwardModel<Body>,
  shape: readonly Body[],
  experiment: Experiment,
  wanted: number,
  { growth, loosest }: Refining = USUAL,
  noise: number = 0,
): { field: Float64Array; error?: number } {
  let accuracy = wanted;
  const solve = (refinement: number): Float64Array | UnresolvedShape => {
    try {
      return model.linearize(shape, experiment, { accuracy, refinement }).prediction;
    } catch (fault) {
      if (fault instanceof UnresolvedShape) return fault;
      throw fault;
    }
  };
  let field = solve(1);
  for (; field instanceof UnresolvedShape; field = solve(1)) {
    if (accuracy >= loosest) throw field;
    accuracy *= 10;
  }
  const hidden = noise / 100;
  let error = Infinity;
  for (let refinement = 1 / growth; error > Math.max(100 * accuracy, hidden) && refinement < MOST_REFINEMENT; ) {
    const other = solve(refinement);
    if (other instanceof UnresolvedShape) break;
    error = norm(addScaled(other, -1, field)) / norm(field);
    if (refinement > 1) field = other;
    refinement = Math.max(1, refinement) * growth;
  }
  return { field, error: error > Math.max(1000 * wanted, hidden) ? error : undefined };
}
