import { valuesPerSample } from "../../measurements/survey.js";
import { addGram } from "../../numerics/gram.js";
import { whole } from "../../numerics/kernels/kernels.js";
import { apply, type Matrix, zeros } from "../../numerics/matrix.js";
import { addScaled, concatenate, dot, entrywiseProduct, sum } from "../../numerics/vector.js";
import { redundancy } from "./correlation.js";
import { weightedDerivative } from "./derivative.js";
import type { BandFit, Fit } from "./fit.js";
import { observeJacobian } from "./observation.js";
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

/** For each band, the root of the weight of each of its values. */
function rootsOf({ bands }: Fit, { roots }: Weighting): Float64Array[] {
  let end = 0;
  return bands.map(({ band: { values } }) => {
    end += values.length;
    return roots.subarray(end - values.length, end);
  });
}

export function weightedResiduals(fit: Fit, weighting: Weighting): Float64Array[] {
  return rootsOf(fit, weighting).map((roots, index) => entrywiseProduct(fit.bands[index].residual, roots));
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

/** The Jacobian of a band is made in parts of about this many numbers, so that memory does not grow with it. */
const NUMBERS_AT_ONCE: number = 1 << 23;
/** A part costs a solve of its own, which fewer samples would not repay. */
const FEWEST_AT_ONCE: number = 20_000;

/** The weighted Jacobian of a run of a band's samples. */
function jacobianOf(
  fit: Fit,
  { band: { experiment }, prediction, field }: BandFit,
  first: number,
  end: number,
  roots: Float64Array,
): Matrix {
  const [sourceOf, receiverOf] = [experiment.sourceOf.subarray(first, end), experiment.receiverOf.subarray(first, end)];
  const isWhole = sourceOf.length === experiment.sourceOf.length;
  const [own] = isWhole
    ? [prediction]
    : (fit.unknowns.predict(fit.parameters, [{ ...experiment, sourceOf, receiverOf }]) ?? []);
  return observeJacobian(fit.selection.quantity, field.subarray(2 * first, 2 * end), own.jacobian(), roots);
}

/** Hands over the weighted Jacobian at a fit in parts, each with its part of the weighted residuals. */
function eachPart(
  fit: Fit,
  weighting: Weighting,
  residuals: readonly Float64Array[],
  take: (jacobian: Matrix, residual: Float64Array) => void,
): void {
  const width = valuesPerSample(fit.selection.quantity);
  const step = Math.max(FEWEST_AT_ONCE, Math.floor(NUMBERS_AT_ONCE / (2 * fit.parameters.length)));
  for (const [index, roots] of rootsOf(fit, weighting).entries()) {
    const own = fit.bands[index];
    for (let first = 0; first < own.band.rows.length; first += step) {
      const [from, to] = [width * first, width * (first + step)];
      take(jacobianOf(fit, own, first, first + step, roots.subarray(from, to)), residuals[index].subarray(from, to));
    }
  }
}

/** J^T W residual, for the Jacobian at one fit and the residual at another. */
export function descentAcross(fit: Fit, other: Fit, weighting: Weighting): Float64Array {
  const residuals = weightedResiduals(other, weighting);
  const derivative = weightedDerivative(fit, weighting);
  if (derivative) return derivative.adjoint(concatenate(residuals));
  let descent: Float64Array = new Float64Array(fit.parameters.length);
  eachPart(fit, weighting, residuals, (jacobian, residual) => {
    descent = addScaled(descent, 1, apply(jacobian, residual));
  });
  return descent;
}

export function normalEquations(fit: Fit, weighting: Weighting): NormalEquations {
  const gram = zeros(fit.parameters.length, fit.parameters.length);
  const residuals = weightedResiduals(fit, weighting);
  let descent: Float64Array = new Float64Array(gram.rows);
  eachPart(fit, weighting, residuals, (jacobian, residual) => {
    addGram(gram, whole(jacobian));
    descent = addScaled(descent, 1, apply(jacobian, residual));
  });
  return { gram, descent, ...summarize(fit, weighting, residuals) };
}
