import { type Complex, complex, divide, ONE, scale, subtract, times, ZERO } from "../../numerics/complex.js";
import type { Combination } from "../helmholtz/operators.js";
import type { ScalarCondition, Sensitivity } from "./condition.js";

/**
 * Green's identities of one side for u and q = du/dn outside, whose flux on that side is `flux` times q:
 * u/2 + sign (S q - K u) and q/2 + sign (K' q - T u). The second is divided by eta, which leaves it free of units.
 * They start at block row and column `first`.
 */
export function calderon(sign: number, flux: Complex, eta: number, first: number = 0): Combination[] {
  const second = first + 1;
  return [
    { block: [first, first], identity: complex(0.5), double: complex(-sign) },
    { block: [first, second], single: scale(flux, sign) },
    { block: [second, first], hypersingular: complex(-sign / eta) },
    { block: [second, second], identity: scale(flux, 0.5 / eta), adjoint: scale(flux, sign / eta) },
  ];
}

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
