import type { Point } from "../../geometry/lattice.js";
import { transposed, whole } from "../../numerics/kernels/kernels.js";
import { complexProduct } from "../../numerics/product.js";
import { addScaled, norm } from "../../numerics/vector.js";
import { observe } from "../data/observation.js";
import type { SelectedBand, Selection } from "../data/selection.js";
import { sampleFactors } from "./paths.js";
import { scatteredField } from "./response.js";

const NUMBERS_AT_ONCE: number = 1 << 17;

/** The conjugate of the band's scattered field, as one row. Undefined where the data has no phase. */
export function conjugatedField(
  { quantity }: Pick<Selection, "quantity">,
  band: SelectedBand,
): Float64Array | undefined {
  return scatteredField(quantity, band)?.map((part, at) => (at % 2 ? -part : part));
}

/**
 * The power of the scattered field when each sample is taken back along its paths to a point, and all are summed with
 * their phases. It is bright on the faces that are lit, whatever the rig. Of a residual it is the envelope of the
 * topological derivative. It is zero where the data has no phase.
 */
export function backProjection(
  selection: Pick<Selection, "quantity" | "bands">,
  points: readonly Point[],
): Float64Array {
  const total = new Float64Array(2 * points.length);
  for (const band of selection.bands) {
    const data = conjugatedField(selection, band);
    if (!data || !(norm(data) > 0)) continue;
    const [field, chunk] = [
      { rows: 1, columns: band.rows.length, data, complex: true as const },
      Math.ceil(NUMBERS_AT_ONCE / data.length),
    ];
    for (let first = 0; first < points.length; first += chunk) {
      const factors = sampleFactors(band, points.slice(first, first + chunk));
      const focused = complexProduct(whole(factors), transposed(whole(field))).data;
      total.set(addScaled(total.subarray(2 * first, 2 * first + focused.length), 1 / norm(data), focused), 2 * first);
    }
  }
  return observe("intensity", total);
}
