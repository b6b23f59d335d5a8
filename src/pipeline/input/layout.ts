import { measurementsFromArrays } from "../../measurements/from-arrays.js";
import type { Measurements } from "../../measurements/measurements.js";
import { MOST_ROWS } from "../../measurements/reading/limits.js";
import { InputError, type InputLocation } from "../../support/input-error.js";
import type { Layout } from "./layout-keys.js";
import { type Factor, placesOf } from "./layout-stations.js";

export { type Layout, layoutKeys } from "./layout-keys.js";

const factorOf = (name: string, values?: readonly (number | string)[]): Factor[] =>
  values ? [{ names: [name], entries: values.map((value) => [value]) }] : [];

/** The rows of a layout, to simulate. A phaseless quantity gets a column of ones, which only marks its form. */
export function measurementsFromLayout(layout: Layout, location?: InputLocation): Measurements {
  const { wavenumbers, frequencies, omega, quantity = "complex" } = layout;
  const bands = [...factorOf("k", wavenumbers), ...factorOf("frequency_hz", frequencies), ...factorOf("omega", omega)];
  if (bands.length !== 1) {
    throw new InputError("the layout needs wavenumbers, frequencies or omega", "Give exactly one of them", location);
  }
  const factors = [
    ...bands,
    ...factorOf("incident_wave", layout.incident_waves),
    placesOf(layout, "source", location),
    ...factorOf("component", layout.components),
    placesOf(layout, "receiver", location),
  ];
  const rowsOf = (some: readonly Factor[]): number => some.reduce((rows, { entries }) => rows * entries.length, 1);
  const length = rowsOf(factors);
  if (length > MOST_ROWS) {
    throw new InputError(`the layout has ${length} samples`, `Keep to ${MOST_ROWS}`, location);
  }
  const columns = factors.flatMap(({ names, entries }, at) => {
    const stride = rowsOf(factors.slice(at + 1));
    return names.map((name, part) => [
      name,
      Array.from({ length }, (_, row) => entries[Math.floor(row / stride) % entries.length][part]),
    ]);
  });
  return measurementsFromArrays({ ...Object.fromEntries(columns), ...(quantity !== "complex" && { [quantity]: 1 }) });
}
