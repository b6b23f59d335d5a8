import type { Experiment } from "../../measurements/survey.js";
import { median } from "../../numerics/vector.js";

/** In medians of the residual's modulus, for one and for two numbers a sample: Gaussian noise passes it once in a million. */
const THRESHOLDS: readonly number[] = [7.3, 4.5];
const NEIGHBOURS: number = 4;
const FEWEST_SAMPLES: number = 24;

/**
 * The samples whose residual stands far above both the usual one and those of the neighbouring receivers. A residual
 * that is large over a stretch is a fault of the shape or the model, which must stay in sight.
 */
export function findOutliers(
  { sourceOf }: Experiment,
  sizes: Float64Array,
  valuesPerSample: number,
  floor: number,
): number[] {
  if (sizes.length < FEWEST_SAMPLES) return [];
  const threshold = THRESHOLDS[valuesPerSample - 1];
  const limit = Math.max(threshold * median(sizes), floor);
  const outliers: number[] = [];
  for (let sample = 0; sample < sizes.length; sample++) {
    if (sizes[sample] <= limit) continue;
    const [nearby, ofSource]: number[][] = [[], []];
    for (let other = Math.max(0, sample - NEIGHBOURS); other <= sample + NEIGHBOURS && other < sizes.length; other++) {
      if (other === sample) continue;
      nearby.push(sizes[other]);
      if (sourceOf[other] === sourceOf[sample]) ofSource.push(sizes[other]);
    }
    if (sizes[sample] > threshold * median(ofSource.length >= 2 ? ofSource : nearby)) outliers.push(sample);
  }
  return outliers;
}
