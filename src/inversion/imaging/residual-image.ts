import { largest, sum } from "../../numerics/vector.js";
import type { Fit } from "../data/fit.js";
import { behind } from "../data/fit.js";
import { FITTED, subset, thinned, wavenumberOf } from "../data/selection.js";
import { fieldOfView } from "../field-of-view.js";
import { backProjection } from "./back-projection.js";
import { imageOver } from "./focus.js";

/** Enough to show a body whose field is a tenth of the noise. */
const [FREQUENCIES, SAMPLES]: readonly number[] = [3, 1000];

/**
 * The brightest point of the residual's back-projection: its power over the mean that noise would give, and the share of
 * the residual's power that a point scatterer there would have. A body far from the rest shows here before it shows in
 * any likeness of neighbours.
 */
export function brightestInResidual(fit: Fit): { overNoise: number; share: number } {
  const { selection, roles } = fit;
  let first = 0;
  const all = behind(fit).map((band) => {
    const own = roles.subarray(first, first + band.rows.length);
    first += own.length;
    return subset(band, (sample) => own[sample] === FITTED);
  });
  const stride = Math.ceil(all.length / FREQUENCIES);
  const bands = all.filter((_, at) => (all.length - 1 - at) % stride === 0).map((band) => thinned(band, SAMPLES));
  const view = fieldOfView(bands[0].experiment, selection.region);
  const image = imageOver(view, largest(bands.map(wavenumberOf)), (points) =>
    backProjection({ ...selection, bands }, points),
  );
  const overNoise = largest(image?.values ?? [0]) / bands.length;
  return { overNoise, share: overNoise / sum(bands.map(({ rows }) => rows.length)) };
}
