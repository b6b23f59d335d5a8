import type { Point } from "../geometry/lattice.js";
import type { Selection } from "../inversion/data/selection.js";
import { indicatorImage, isMultistatic } from "../inversion/imaging/picture.js";
import type { Indicator } from "../result/result.js";

export const SAMPLING_METHODS = ["auto", "direct", "linear", "factorization"] as const;
export type SamplingChoice = (typeof SAMPLING_METHODS)[number];

/** With fewer sources or receivers than this, a range test is blurrier than direct sampling. */
const FEWEST_FOR_RANGE_TEST: number = 16;

/** Undefined where the data has no phase. */
export function indicatorOf(
  selection: Selection,
  choice: SamplingChoice,
  covered?: readonly Point[],
): Indicator | undefined {
  const usual = isMultistatic(selection, FEWEST_FOR_RANGE_TEST) ? "linear" : "direct";
  const picture = indicatorImage(selection, choice === "auto" ? usual : choice, covered);
  if (!picture) return undefined;
  const { method, lattice, values } = picture;
  return { method, ...lattice, values: Array.from(values, (value) => Math.round(1e4 * value) / 1e4) };
}
