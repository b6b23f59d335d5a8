import type { Ball, Point } from "./lattice.js";
import { distanceBetween } from "./lattice.js";

/** A part of the plane or of space: a ball that covers it, and the test of a point. */
export interface RegionOfInterest extends Ball {
  holds(point: Point): boolean;
}

export const ballRegion = (ball: Ball): RegionOfInterest => ({
  ...ball,
  holds: (point) => distanceBetween(point, ball.centre) <= ball.radius,
});

/** From the least and the greatest value of each coordinate in turn. */
export function boxRegion(bounds: readonly number[]): RegionOfInterest {
  const [low, high] = [0, 1].map((end) => bounds.filter((_, at) => at % 2 === end));
  return {
    centre: low.map((value, axis) => (value + high[axis]) / 2),
    radius: distanceBetween(low, high) / 2,
    holds: (point) => point.every((value, axis) => value >= low[axis] && value <= high[axis]),
  };
}
