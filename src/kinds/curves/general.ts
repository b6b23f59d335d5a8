import { type Curve, curveOf, highestMode, modeIndex } from "../../geometry/curve.js";
import type { Family } from "../../inversion/shapes/geometry.js";
import { argument, type Complex, entry, polar, times, ZERO } from "../../numerics/complex.js";
import { circleFunctions } from "./circle.js";

/** -1, 2, -2, 3, -3 and so on. */
const shapeModes = (modes: number): number[] =>
  Array.from({ length: modes }, (_, i) => [i + 1, -i - 1])
    .flat()
    .slice(1);

/** Any closed curve, by its Fourier coefficients. c_1 is kept real, which fixes where the parameter starts. */
export const generalCurves: Family<Curve> = {
  name: "general",
  label: "general curve",
  functions: (modes) => [
    ...circleFunctions,
    ...shapeModes(modes).flatMap((m) =>
      [curveOf([[m, 1, 0]]), curveOf([[m, 0, 1]])].map((body) => ({ body, mode: Math.abs(m) })),
    ),
  ],
  approximate(curve, modes): number[] {
    const given = (m: number): Complex =>
      Math.abs(m) > highestMode(curve) ? ZERO : entry(curve.coefficients, modeIndex(curve, m) / 2);
    const shifted = (m: number): Complex => times(given(m), polar(1, -m * argument(given(1))));
    return [
      given(0).re,
      given(0).im,
      shifted(1).re,
      ...shapeModes(modes)
        .map(shifted)
        .flatMap(({ re, im }) => [re, im]),
    ];
  },
};
