import type { Point } from "../../geometry/lattice.js";
import { distanceBetween } from "../../geometry/lattice.js";
import { minimumBy } from "../../numerics/vector.js";
import type { ShapeSummary } from "../kind.js";
import { pointsIn, someOf } from "./seen.js";
/** A rival within this score is at least a twentieth as probable as the winner. */
export const CLOSE_SCORE: number = 6;
/** Scenes differ if a seen point of one is farther from the other than this share of its largest diameter. */
const DIFFERENT: number = 0.06;

/** Whether another shape differs from the result in its count, or in a part that is seen. */
export function differs(result: ShapeSummary, other: ShapeSummary, hidesPosition: boolean): boolean {
  if (result.obstacles.length !== other.obstacles.length) return true;
  const [from, to] = [result, other].map(({ obstacles }) => minimumBy(obstacles, ({ size }) => -size));
  const shift = from.centre.map((value, axis) => (hidesPosition ? value - to.centre[axis] : 0));
  const points = pointsIn(other)
    .flat()
    .map((point) => point.map((value, axis) => value + shift[axis]));
  const isFar = (point: Point): boolean => points.every((each) => distanceBetween(point, each) > DIFFERENT * from.size);
  return someOf(pointsIn(result, true).flat()).some(isFar);
}
