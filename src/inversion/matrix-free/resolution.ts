import { clamp, sum } from "../../numerics/vector.js";

/** Parameters are pooled in groups that grow with their rank, from this size on. */
const SMALLEST_GROUP: number = 8;
const GROUP_SHARE: number = 0.2;
/** A share nearer to 1 than this cannot be told from it. */
const MOST_RESOLVED: number = 0.99;

/**
 * For each parameter, the precision that the data would have to give it alone to resolve it as well as it does.
 * `resolved` is a noisy diagonal of the resolution matrix under a prior of these precisions; it is pooled over
 * parameters of like mode. With these, the marginal likelihood has the right slopes in every weight and order.
 */
export function effectivePrecisions(
  resolved: Float64Array,
  prior: Float64Array,
  modes: readonly number[],
): Float64Array {
  const ranked = modes.flatMap((mode, at) => (mode ? [at] : [])).sort((a, b) => modes[a] - modes[b]);
  const precisions = new Float64Array(modes.length);
  for (let first = 0; first < ranked.length; ) {
    const group = ranked.slice(first, first + Math.max(SMALLEST_GROUP, Math.round(GROUP_SHARE * first)));
    const share = clamp(sum(group.map((at) => resolved[at])) / group.length, 0, MOST_RESOLVED);
    for (const at of group) precisions[at] = (prior[at] * share) / (1 - share);
    first += group.length;
  }
  return precisions;
}
