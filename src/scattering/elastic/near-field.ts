import type { Points } from "../../geometry/curve.js";
import { addBlock, scaleColumns } from "../../numerics/blocks.js";
import { complex } from "../../numerics/complex.js";
import { whole } from "../../numerics/kernels/kernels.js";
import { type ComplexMatrix, complexZeros } from "../../numerics/matrix.js";
import { complexProduct } from "../../numerics/product.js";
import type { Grid } from "../boundary/grid.js";
import { assemble } from "./assemble.js";
import type { ElasticTraces } from "./discretization.js";
import type { ElasticMedium } from "./medium.js";

/** The double layer of the displacement less the single layer of the traction: two rows a point, a column a wave. */
export function nearField(
  grid: Grid,
  medium: ElasticMedium,
  traces: Partial<ElasticTraces>,
  { x, y }: Points,
): ComplexMatrix {
  const unused = new Float64Array(x.length);
  const layers = assemble(
    medium,
    ["double", "single"],
    { size: x.length, x, y, normalX: unused, normalY: unused },
    grid,
  );
  const field = complexZeros(2 * x.length, (traces.displacement ?? traces.traction)?.columns ?? 0);
  for (const [layer, density, sign] of [
    [layers.double, traces.displacement, 1],
    [layers.single, traces.traction, -1],
  ] as const) {
    if (density)
      addBlock(field, 0, 0, complex(sign), complexProduct(whole(scaleColumns(layer, grid.weight)), whole(density)));
  }
  return field;
}
