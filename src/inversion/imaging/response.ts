import type { Quantity } from "../../measurements/survey.js";
import { type ComplexMatrix, complexZeros } from "../../numerics/matrix.js";
import { addScaled } from "../../numerics/vector.js";
import { observe } from "../data/observation.js";
import type { SelectedBand, StationSide } from "../data/selection.js";

/** The scattered field as a matrix, with zeros for the pairs that were not measured. */
export interface ResponseMatrix {
  readonly band: SelectedBand;
  /** The side with more stations, which focuses better. */
  readonly side: StationSide;
  /** The complex conjugate of the field: a row for each station of that side, a column for each of the other. */
  readonly conjugated: ComplexMatrix;
}

/** The scattered field, as far as the data holds its phase. Phaseless total fields do, as a hologram does. */
export function scatteredField(quantity: Quantity, { values, incident }: SelectedBand): Float64Array | undefined {
  if (!incident) return quantity === "complex" ? values : undefined;
  if (quantity === "complex") return addScaled(values, -1, incident);
  const [measured, empty] = [quantity === "intensity" ? values.map(Math.sqrt) : values, observe("magnitude", incident)];
  return incident.map((part, at) => part && part * (measured[at >> 1] / empty[at >> 1] - 1));
}

/** Undefined where the data has no phase. */
export function responseOf(quantity: Quantity, band: SelectedBand): ResponseMatrix | undefined {
  const field = scatteredField(quantity, band);
  if (!field) return undefined;
  const { sources, receivers, sourceOf, receiverOf } = band.experiment;
  const side = receivers.count >= sources.count ? "receivers" : "sources";
  const [rowOf, columnOf] = side === "receivers" ? [receiverOf, sourceOf] : [sourceOf, receiverOf];
  const conjugated = complexZeros(Math.max(sources.count, receivers.count), Math.min(sources.count, receivers.count));
  for (let sample = 0; sample < rowOf.length; sample++) {
    const at = 2 * (rowOf[sample] * conjugated.columns + columnOf[sample]);
    conjugated.data[at] = field[2 * sample];
    conjugated.data[at + 1] = -field[2 * sample + 1];
  }
  return { band, side, conjugated };
}
