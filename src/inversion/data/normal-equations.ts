import { valuesPerSample } from "../../measurements/survey.js";
import { type Matrix, zeros } from "../../numerics/matrix.js";
import { concatenate, dot, entrywiseProduct, sum } from "../../numerics/vector.js";
import { redundancy } from "./correlation.js";
import type { Fit } from "./fit.js";
import type { Weighting } from "./weighting.js";

export interface ResidualSummary {
  /** residual^T W residual. */
  readonly residual: number;
  readonly dataCount: number;
  /** How many data count as one, since the residual is correlated. */
  readonly redundancy: number;
}

/** All that a linearized fit needs of the data: its size does not grow with the samples. */
export interface NormalEquations extends ResidualSummary {
  /** J^T W J. */
  readonly gram: Matrix;
  /** J^T W residual. */
  readonly descent: Float64Array;
}

/** From the weighted residual of each band. */
export function summarize(fit: Fit, { weights }: Weighting, residuals: readonly Float64Array[]): ResidualSummary {
  const powers = residuals.map((residual) => dot(residual, residual));
  const total = sum(powers);
  const correlated = sum(
    powers.map((power, index) => power && power * redundancy(fit.bands[index].band.experiment, residuals[index])),
  );
  let fitted = 0;
  for (let sample = 0; sample < weights.length; sample++) if (weights[sample] > 0) fitted++;
  return {
    residual: total,
    dataCount: fitted * valuesPerSample(fit.selection.quantity),
    redundancy: correlated / total || 1,
  };
}

/** For each band, its residual times the roots of its weights. */
export function weightedResiduals({ bands }: Fit, { roots }: Weighting): Float64Array[] {
  return bands.map(({ residual }, band) => entrywiseProduct(residual, roots[band]));
}

/** J^T W residual, for the Jacobian at one fit and the residual at another. */
export function descentAcross({ evaluation }: Fit, other: Fit, weighting: Weighting): Float64Array {
  const residuals = weightedResiduals(other, weighting);
  return (
    evaluation.derivative(weighting.roots)?.adjoint(concatenate(residuals)) ??
    evaluation.descent(weighting.roots, residuals)
  );
}

export function normalEquations(fit: Fit, weighting: Weighting): NormalEquations {
  const gram = zeros(fit.parameters.length, fit.parameters.length);
  const residuals = weightedResiduals(fit, weighting);
  const descent = fit.evaluation.descent(weighting.roots, residuals, gram);
  return { gram, descent, ...summarize(fit, weighting, residuals) };
}
