import { addBlock, rowsOf } from "../../numerics/blocks.js";
import { complex } from "../../numerics/complex.js";
import { type ComplexMatrix, complexZeros } from "../../numerics/matrix.js";
import { sum } from "../../numerics/vector.js";
import type { Grid } from "../boundary/grid.js";
import { along, directed } from "../elastic/frame.js";

/** A curve whose curvature varies by less than this share is a circle. */
const ROUNDNESS: number = 1e-10;

/**
 * Takes the mean tangential displacement off every circle, in place. A pressure cannot twist a disc, so that mean is
 * zero, but at a Jones frequency the equations leave it to round-off, and derivatives would feel it.
 */
export function removeTorsion(grid: Grid, displacement: ComplexMatrix): void {
  const { pieces, curvature, weight } = grid;
  const circles = pieces.filter(({ start, count }) =>
    curvature.subarray(start, start + count).every((value) => Math.abs(value / curvature[start] - 1) < ROUNDNESS),
  );
  if (circles.length === 0) return;
  const [tangential, means] = [along(grid, "tangent", displacement), complexZeros(grid.size, displacement.columns)];
  for (const { start, count } of circles) {
    const length = sum(weight.subarray(start, start + count));
    for (let node = start; node < start + count; node++)
      addBlock(means, start, 0, complex(weight[node] / length), rowsOf(tangential, node, 1));
    for (let node = start + 1; node < start + count; node++)
      rowsOf(means, node, 1).data.set(rowsOf(means, start, 1).data);
  }
  addBlock(displacement, 0, 0, complex(-1), directed(grid, "tangent", means));
}
