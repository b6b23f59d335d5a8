import { interpolated, mediumErrors } from "../geometry/medium/medium.js";
import { shapeError } from "../geometry/polygon.js";
import { surfaceError } from "../geometry/surface/measures.js";
import type { Result } from "./result.js";

/** How far a shape lies from an earlier one, over that one's size. Nothing if the two are not of one kind. */
export function movement(earlier: Result, later: Result): number | undefined {
  if (earlier.medium && later.medium)
    return mediumErrors(later.medium, interpolated(earlier.medium), () => true).ofContrast;
  if (earlier.surface && later.surface) return surfaceError(later.surface, earlier.surface);
  return earlier.boundary && later.boundary && shapeError(later.boundary, earlier.boundary);
}
