import { type Complex, complex, divide, ONE, scale, subtract, times, ZERO } from "../../numerics/complex.js";
import { calderon } from "../helmholtz/operators.js";
import type { ScalarCondition, Sensitivity } from "./condition.js";

/** The inner wavenumber is index k; u and du/dn over the density are continuous. `density` is inner over outer. */
export function penetrableCondition(index: Complex, density: Complex): ScalarCondition {
  return {
    unknowns: ["value", "flux"],
    index,
    // The sum of both sides' identities, in which the hypersingular parts cancel (Müller 1969).
    system: (eta) => ({
      exterior: calderon(1, ONE, eta),
      interior: calderon(-1, density, eta),
      incident: [
        [ONE, ZERO],
        [ZERO, complex(1 / eta)],
      ],
    }),
    // Hettlich (1995).
    sensitivity(k): Sensitivity {
      const values = scale(subtract(divide(times(index, index), density), ONE), k * k);
      if (density.re === 1 && density.im === 0) return { values };
      return { values, fluxes: subtract(density, ONE), gradients: subtract(ONE, divide(ONE, density)) };
    },
  };
}
