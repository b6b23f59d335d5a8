import { type Complex, complex, divide, isOne, ONE, subtract, times, ZERO } from "../../numerics/complex.js";
import type { ScalarCondition, Sensitivity } from "./condition.js";

/** The inner wavenumber is index k; u and du/dn over the density are continuous. */
export function penetrableCondition(
  index: Complex,
  density: Complex,
  rates?: ScalarCondition["rates"],
): ScalarCondition {
  return {
    unknowns: ["value", "flux"],
    interior: { index, density },
    rates,
    // The sum of both sides' identities, in which the hypersingular parts cancel (Müller 1969).
    equations: (eta) => [
      [ONE, ZERO],
      [ZERO, complex(1 / eta)],
    ],
    // Hettlich (1995).
    sensitivity(k, outside): Sensitivity {
      const [contrast, ratio] = [divide(index, outside.index), divide(density, outside.density)];
      const values = times(subtract(divide(times(contrast, contrast), ratio), ONE), times(k, k));
      return isOne(ratio)
        ? { values }
        : { values, fluxes: subtract(ratio, ONE), gradients: subtract(ONE, divide(ONE, ratio)) };
    },
  };
}
