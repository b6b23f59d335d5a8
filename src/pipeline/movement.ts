import { formHolding } from "../kinds/registry.js";
import type { Result } from "../result/result.js";

/** How far a shape lies from an earlier one, over that one's size. Nothing if the two are not of one form. */
export function movement(earlier: Result, later: Result): number | undefined {
  return formHolding(earlier) === formHolding(later) ? formHolding(later).distance(later, earlier) : undefined;
}
