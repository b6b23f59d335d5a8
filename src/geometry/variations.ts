import { type Matrix, zeros } from "../numerics/matrix.js";
import { type Curve, type Points, sampleCurve } from "./curve.js";

/** For each obstacle, the derivative of its body by each of its parameters. Obstacles count in order. */
export type Variations<Body = Curve> = readonly (readonly Body[])[];

/** How far each variation (a row) moves each of a body's nodes (a column) along its normal. */
export function displacementsAlong<Body>(
  variations: readonly Body[],
  normals: Points,
  sample: (variation: Body, count: number) => Points,
): Matrix {
  const count = normals.x.length;
  const displacements = zeros(variations.length, count);
  for (const [row, variation] of variations.entries()) {
    const { x, y } = sample(variation, count);
    for (let j = 0; j < count; j++) displacements.data[row * count + j] = x[j] * normals.x[j] + y[j] * normals.y[j];
  }
  return displacements;
}

/** Of a curve's equispaced nodes. */
export function normalDisplacements(variations: readonly Curve[], normals: Points): Matrix {
  return displacementsAlong(variations, normals, sampleCurve);
}
