import { probeGramDiagonal } from "../../numerics/linear-map.js";
import { seededRandom } from "../../numerics/random.js";
import { concatenate } from "../../numerics/vector.js";
import type { Fit } from "../data/fit.js";
import { type NormalEquations, summarize, weightedResiduals } from "../data/normal-equations.js";
import type { Weighting } from "../data/weighting.js";

/** Normal equations whose matrix is known only by its action. */
export interface ImplicitEquations extends Omit<NormalEquations, "gram"> {
  applyGram(vector: Float64Array): Float64Array;
  /** Roughly that of the matrix. */
  readonly diagonal: Float64Array;
}

export function implicitEquations(fit: Fit, weighting: Weighting): ImplicitEquations {
  const derivative = fit.evaluation.derivative(weighting.roots);
  if (!derivative) throw new Error("These unknowns have no derivative but their Jacobian");
  const residuals = weightedResiduals(fit, weighting);
  const residual = concatenate(residuals);
  return {
    ...summarize(fit, weighting, residuals),
    descent: derivative.adjoint(residual),
    applyGram: (vector) => derivative.adjoint(derivative.apply(vector)),
    diagonal: probeGramDiagonal(derivative, residual.length, seededRandom(1)),
  };
}
