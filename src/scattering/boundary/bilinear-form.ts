import { linearCombination } from "../../numerics/blocks.js";
import { type Complex, complex, ONE } from "../../numerics/complex.js";
import type { ComplexMatrix } from "../../numerics/matrix.js";
import type { Grid } from "./grid.js";
import type { Term } from "./reciprocity.js";
import { everywhere } from "./reciprocity.js";

/** A symmetric form with constant coefficients. [c, a, a] is c a(u) a(v), and [c, a, b] is c (a(u) b(v) + b(u) a(v)). */
export type SymmetricForm<Name extends string> = readonly (readonly [number | Complex, Name, Name])[];

/** Scalar fields on the boundary by name. One that is left out is zero. */
export type Fields<Name extends string> = Partial<Record<Name, ComplexMatrix>>;

/** The form as an integrand, in one term for each field of the receivers. */
export function termsOf<Name extends string>(
  grid: Grid,
  form: SymmetricForm<Name>,
  ofSources: Fields<Name>,
  ofReceivers: Fields<Name>,
): Term[] {
  const partners = new Map<ComplexMatrix, [Complex, ComplexMatrix][]>();
  for (const [coefficient, a, b] of form) {
    const factor = typeof coefficient === "number" ? complex(coefficient) : coefficient;
    if (factor.re === 0 && factor.im === 0) continue;
    for (const side of new Set([a, b])) {
      const [heard, sent] = [ofReceivers[side], ofSources[side === a ? b : a]];
      if (heard && sent) partners.set(heard, [...(partners.get(heard) ?? []), [factor, sent]]);
    }
  }
  return Array.from(partners, ([heard, sent]) => ({
    coefficient: everywhere(grid, ONE),
    ofSources: linearCombination(...sent),
    ofReceivers: heard,
  }));
}
