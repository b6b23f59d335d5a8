import { type Form, formOf, locationColumns, quantityOf, radiansPerUnit, rowCount } from "./columns.js";
import { type Conventions, imaginarySign } from "./conventions.js";
import type { Measurements } from "./measurements.js";
import { type Quantity, valuesPerSample } from "./survey.js";

/** Zero has no value in decibels; this stands in for it. */
const LEAST_MAGNITUDE = 1e-100;

const plainForm = (quantity: Quantity): Form => (quantity === "complex" ? ["re", "im"] : [quantity]);

/**
 * The same samples with other values, which are given by row, for time factor exp(-iwt), interleaved if complex.
 * They are stored in the time convention of `conventions`, and in the form of the measurements' own value columns if
 * those hold that quantity. A magnitude or intensity that noise has made negative becomes zero, as on a detector.
 * The result is no longer a file's content, so it has no origin.
 */
export function withValues(
  measurements: Measurements,
  quantity: Quantity,
  values: Float64Array,
  conventions: Conventions,
): Measurements {
  const { columns, header, warnings } = measurements;
  const rows = rowCount(measurements);
  if (values.length !== rows * valuesPerSample(quantity)) {
    throw new RangeError(`${values.length} numbers are not the ${quantity} values of ${rows} samples`);
  }
  const sign = imaginarySign(conventions);
  const re = (row: number): number => values[2 * row];
  const im = (row: number): number => sign * values[2 * row + 1];
  const size = (row: number): number =>
    quantity === "complex" ? Math.hypot(re(row), im(row)) : Math.max(0, values[row]);
  const phase = (row: number): number => Math.atan2(im(row), re(row));
  const formulas: Record<string, (row: number) => number> = {
    re,
    im,
    magnitude: size,
    intensity: size,
    magnitude_db: (row) => 20 * Math.log10(Math.max(size(row), LEAST_MAGNITUDE)),
    phase,
    phase_deg: (row) => phase(row) / radiansPerUnit("phase_deg"),
  };

  const sameQuantity = quantityOf(measurements) === quantity;
  const columnsOfValue = formOf(columns, "value");
  const form = sameQuantity && columnsOfValue.length > 0 ? columnsOfValue : plainForm(quantity);
  const fresh = form.map((name) => [name, new Float64Array(rows).map((_, row) => formulas[name](row))]);
  const sigma = sameQuantity && columns.sigma ? { sigma: columns.sigma } : undefined;
  return {
    columns: { ...locationColumns(measurements), ...Object.fromEntries(fresh), ...sigma },
    header,
    warnings,
    notes: [],
  };
}
