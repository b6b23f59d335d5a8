import type { Complex } from "../numerics/complex.js";
import { complex } from "../numerics/complex.js";
import { InputError } from "../support/input-error.js";
import type { ModelParameters } from "./model.js";

/** Where an estimate of a refractive index starts. */
export const USUAL_INDICES: readonly number[] = [1.25, 1.6, 2.2, 0.7];

/**
 * Indices from 0.55 to 4, each 6% above the last, which turns the echo of a ball's far side by about a radian. A little
 * loss stands for bodies that have it, and damps the resonances that only a perfect ball has.
 */
export const INDEX_LADDER: readonly Complex[] = Array.from({ length: 35 }, (_, rung) => 1.06 ** (rung - 10))
  .filter((index) => index !== 1)
  .map((index) => complex(index, Math.min(0.08, 0.2 * Math.abs(index - 1))));

/** A complex material value that absorbs energy or keeps it. One that gains energy is a sign error in practice. */
export function passive(parameters: ModelParameters, key: string): Complex {
  const value = parameters[key] as Complex;
  if (value.im < 0) {
    throw new InputError(
      `The ${key} has a negative imaginary part, so the material would create energy`,
      "Write loss as a positive imaginary part: material values follow exp(-iwt), whatever time_convention the data has",
    );
  }
  if (!(value.re > 0)) throw new InputError(`The ${key} has a real part of ${value.re}`, "Give one above 0");
  return value;
}

/** Refuses an obstacle whose material values are all those of the background, since it scatters nothing. */
export function requireContrast(values: Readonly<Record<string, Complex>>): void {
  if (Object.values(values).some(({ re, im }) => re !== 1 || im !== 0)) return;
  throw new InputError(
    `With ${Object.keys(values).join(" and ")} both 1, the obstacle does not differ from the background`,
    "Give the obstacle's values relative to the background's",
  );
}
