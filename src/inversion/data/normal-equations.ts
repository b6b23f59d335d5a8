import { valuesPerSample } from "../../measurements/survey.js";
import { addGram } from "../../numerics/gram.js";
import { whole } from "../../numerics/kernels/kernels.js";
import { apply, type Matrix, zeros } from "../../numerics/matrix.js";
import { addScaled, concatenate, dot, sum } from "../../numerics/vector.js";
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
  const bands = byBand(fit).map(({ samples, roles }) => ({
    length: roles.length,
    fitted: samples.residual.filter((_, sample) => roles[sample] === FITTED),
  }));
  // Pooled in the logarithm, so that a loud frequency does not drown a quiet one.
  const logSum = (fitted: Float64Array): number =>
    fitted.length && fitted.length * Math.log(dot(fitted, fitted) / fitted.length + Number.MIN_VALUE);
  const common = sum(bands.map(({ fitted }) => logSum(fitted))) / sum(bands.map(({ fitted }) => fitted.length));
  const level = (fitted: Float64Array): number =>
    Math.exp((logSum(fitted) + POOLING * common) / (2 * (fitted.length + POOLING)));
  return concatenate(bands.map(({ length, fitted }) => new Float64Array(length).fill(level(fitted))));
}

export function weigh(term: DataTerm, start: Fit): Weighting {
  const { samples, roles, selection } = start;
  const local = term.near(selection.noiseByFrequency ? { ...samples, sigma: noiseLevels(start) } : samples);
  const raw = local.weights.map((weight, sample) => (roles[sample] === FITTED ? weight : 0));
  const size = dot(
    raw,
    samples.measured.map((value) => value * value),
  );
  return {
    weights: raw.map((weight) => weight / size),
    cost(fit): number {
      let total = 0;
      for (let sample = 0; sample < raw.length; sample++) if (raw[sample] > 0) total += local.cost(fit.samples, sample);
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
  return rootsOf(fit, weighting).map((roots, index) => fit.bands[index].residual.map((value, i) => roots[i] * value));
}

/** From the weighted residual of each band. */
export function summarize(fit: Fit, { weights }: Weighting, residuals: readonly Float64Array[]): ResidualSummary {
  const powers = residuals.map((residual) => dot(residual, residual));
  const total = sum(powers);
  const correlated = sum(
    powers.map((power, index) => power && power * redundancy(fit.bands[index].band.experiment, residuals[index])),
  );
  const fitted = weights.reduce((count, weight) => count + (weight > 0 ? 1 : 0), 0);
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

/** The Jacobian of a run of a band's samples. */
function jacobianOf(
  fit: Fit,
  { band: { experiment }, prediction, field }: BandFit,
  first: number,
  end: number,
): Matrix {
  const [sourceOf, receiverOf] = [experiment.sourceOf.subarray(first, end), experiment.receiverOf.subarray(first, end)];
  const isWhole = sourceOf.length === experiment.sourceOf.length;
  const [own] = isWhole
    ? [prediction]
    : (fit.unknowns.predict(fit.parameters, [{ ...experiment, sourceOf, receiverOf }]) ?? []);
  return observeJacobian(fit.selection.quantity, field.subarray(2 * first, 2 * end), own.jacobian());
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
      const jacobian = jacobianOf(fit, own, first, first + step);
      scaleColumns(jacobian, roots.subarray(width * first));
      take(jacobian, residuals[index].subarray(width * first, width * (first + step)));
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

function scaleColumns({ rows, columns, data }: Matrix, factors: Float64Array): void {
  for (let row = 0, at = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, at++) data[at] *= factors[column];
  }
}
