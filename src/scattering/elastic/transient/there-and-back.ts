import { advanced, type Curve } from "../../../geometry/curve.js";
import { fourierSeries } from "../../../geometry/interpolate.js";

/** A smooth open arc, which runs from tip to tip as its argument runs from 0 to 1. */
export type Crack = (share: number) => readonly [x: number, y: number];

/**
 * The closed curve that runs along a crack and back, in the cosine parameter, which crowds the nodes towards the
 * tips. For this even count of nodes, each tip falls half way between two.
 */
export function thereAndBack(crack: Crack, count: number): Curve {
  const points = Array.from({ length: 2 * count }, (_, j) => crack((1 - Math.cos((Math.PI * j) / count)) / 2));
  return advanced(fourierSeries({ x: points.map(([x]) => x), y: points.map(([, y]) => y) }, count), Math.PI / count);
}
