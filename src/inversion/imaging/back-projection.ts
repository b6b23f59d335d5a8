import type { Point } from "../../geometry/lattice.js";
import { norm, scaledBy } from "../../numerics/vector.js";
import { observe } from "../data/observation.js";
import type { SelectedBand, Selection } from "../data/selection.js";
import { phaseFactors } from "./paths.js";
import { scatteredField } from "./response.js";

const NUMBERS_AT_ONCE: number = 1 << 17;

/** The conjugate of the band's scattered field, as one row. Undefined where the data has no phase. */
export function conjugatedField(
  { quantity }: Pick<Selection, "quantity">,
  band: SelectedBand,
): Float64Array | undefined {
  return scatteredField(quantity, band)?.map((part, at) => (at % 2 ? -part : part));
}

function addFocused(band: SelectedBand, field: Float64Array, points: readonly Point[], total: Float64Array): void {
  const { sourceOf, receiverOf } = band.experiment;
  const [sent, heard] = [phaseFactors(band, "sources", points), phaseFactors(band, "receivers", points)];
  const [a, b] = [sent.data, heard.data];
  for (let point = 0; point < points.length; point++) {
    let [re, im] = [0, 0];
    for (let sample = 0; sample < sourceOf.length; sample++) {
      const r = 2 * (point * heard.columns + receiverOf[sample]);
      re += field[2 * sample] * b[r] - field[2 * sample + 1] * b[r + 1];
      im += field[2 * sample] * b[r + 1] + field[2 * sample + 1] * b[r];
      // Samples are sorted by source, so its factor comes once, after its last.
      if (sample + 1 < sourceOf.length && sourceOf[sample + 1] === sourceOf[sample]) continue;
      const s = 2 * (point * sent.columns + sourceOf[sample]);
      total[2 * point] += re * a[s] - im * a[s + 1];
      total[2 * point + 1] += re * a[s + 1] + im * a[s];
      re = 0;
      im = 0;
    }
  }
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
    const chunk = Math.ceil(NUMBERS_AT_ONCE / (band.experiment.sources.count + band.experiment.receivers.count));
    for (let first = 0; first < points.length; first += chunk)
      addFocused(band, scaledBy(data, 1 / norm(data)), points.slice(first, first + chunk), total.subarray(2 * first));
  }
  return observe("intensity", total);
}
