import { valuesPerSample } from "../../measurements/survey.js";
import { addGram } from "../../numerics/gram.js";
import { whole } from "../../numerics/kernels/kernels.js";
import { apply, type Matrix, zeros } from "../../numerics/matrix.js";
import { addScaled, concatenate, dot, entrywiseProduct, sum } from "../../numerics/vector.js";
import type { DataTerm } from "../parts.js";
import { redundancy } from "./correlation.js";
import { weightedDerivative } from "./derivative.js";
import { type BandFit, byBand, type Fit } from "./fit.js";
import { observeJacobian } from "./observation.js";
import { FITTED } from "./selection.js";

/** A data term frozen at one fit, and scaled so that the weighted data has norm 1. */
export interface Weighting {
  /** One a sample; zero for those that are not fitted. */
  readonly weights: Float64Array;
  cost(fit: Fit): number;
}

/** A frequency's own noise level counts as much as the common one when it has this many samples. */
const POOLING: number = 30;

/** For each sample, the root mean square residual of its frequency. */
function noiseLevels(fit: Fit): Float64Array {
  const bands = byBand(fit).map(({ samples: { residual }, roles }) => {
    let [count, power] = [0, 0];
    for (let sample = 0; sample < roles.length; sample++) {
      if (roles[sample] !== FITTED) continue;
      count++;
      power += residual[sample] ** 2;
    }
    // Pooled in the logarithm, so that a loud frequency does not drown a quiet one.
    return { length: roles.length, count, logSum: count && count * Math.log(power / count + Number.MIN_VALUE) };
  });
  const common = sum(bands.map(({ logSum }) => logSum)) / sum(bands.map(({ count }) => count));
  return concatenate(
    bands.map(({ length, count, logSum }) =>
      new Float64Array(length).fill(Math.exp((logSum + POOLING * common) / (2 * (count + POOLING)))),
    ),
  );
}

export function weigh(term: DataTerm, start: Fit): Weighting {
  const { samples, roles, selection } = start;
  const local = term.near(selection.noiseByFrequency ? { ...samples, sigma: noiseLevels(start) } : samples);
  const weights = new Float64Array(roles.length);
  for (let sample = 0; sample < roles.length; sample++)
    if (roles[sample] === FITTED) weights[sample] = local.weights[sample];
  const size = dot(entrywiseProduct(weights, samples.measured), samples.measured);
  for (let sample = 0; sample < roles.length; sample++) weights[sample] /= size;
  return {
    weights,
    cost(fit): number {
      let total = 0;
      for (let sample = 0; sample < weights.length; sample++)
        if (weights[sample] > 0) total += local.cost(fit.samples, sample);
      return total / size;
    },
  };
}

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
function rootsOf({ bands, selection }: Fit, { weights }: Weighting): Float64Array[] {
  const width = valuesPerSample(selection.quantity);
  let offset = 0;
  return bands.map(({ band }) => {
    const roots = new Float64Array(band.values.length);
    for (let i = 0; i < roots.length; i++) roots[i] = Math.sqrt(weights[offset + Math.floor(i / width)]);
    offset += band.rows.length;
    return roots;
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
  const derivative = weightedDerivative(fit, weighting.weights);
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
