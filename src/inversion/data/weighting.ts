import { valuesPerSample } from "../../measurements/survey.js";
import { concatenate, dot, entrywiseProduct, sum } from "../../numerics/vector.js";
import type { DataTerm } from "../parts.js";
import type { ByBand } from "./evaluation.js";
import { byBand, type Fit } from "./fit.js";
import { FITTED } from "./selection.js";

/** A data term frozen at one fit, and scaled so that the weighted data has norm 1. */
export interface Weighting {
  /** One a sample; zero for those that are not fitted. */
  readonly weights: Float64Array;
  /** The root of the weight of each recorded value. */
  readonly roots: ByBand;
  cost(fit: Fit): number;
}

/** A frequency's own noise level counts as much as the common one when it has this many samples. */
const POOLING: number = 30;

function powerOf({ samples: { residual }, roles }: Pick<Fit, "samples" | "roles">): {
  length: number;
  count: number;
  logSum: number;
} {
  let count = 0;
  let power = 0;
  for (let sample = 0; sample < roles.length; sample++) {
    if (roles[sample] !== FITTED) continue;
    count++;
    power += residual[sample] ** 2;
  }
  return { length: roles.length, count, logSum: count && count * Math.log(power / count + Number.MIN_VALUE) };
}

/** For each sample, the root mean square residual of its frequency. */
function noiseLevels(fit: Fit): Float64Array {
  const bands = byBand(fit).map(powerOf);
  // Pooled in the logarithm, so that a loud frequency does not drown a quiet one.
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
  const width = valuesPerSample(selection.quantity);
  const roots = new Float64Array(width * roles.length);
  for (let sample = 0, at = 0; sample < roles.length; sample++, at += width) {
    weights[sample] /= size;
    roots[at] = Math.sqrt(weights[sample]);
    roots[at + width - 1] = roots[at];
  }
  let end = 0;
  const ofBands = start.bands.map(({ values: { length } }) => {
    end += length;
    return roots.subarray(end - length, end);
  });
  return {
    weights,
    roots: ofBands,
    cost(fit): number {
      let total = 0;
      for (let sample = 0; sample < weights.length; sample++)
        if (weights[sample] > 0) total += local.cost(fit.samples, sample);
      return total / size;
    },
  };
}
