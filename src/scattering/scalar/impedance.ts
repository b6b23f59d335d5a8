import { type Complex, complex, I, modulus, ONE, subtract, times, ZERO } from "../../numerics/complex.js";
import type { ScalarCondition } from "./condition.js";

/**
 * du/dn + i impedance u = 0, by the equation of Burton and Miller (1971): with q = du/dn, the sum of
 * u/2 - K u + S q = u_inc and i/eta times q/2 + K' q - T u = du_inc/dn.
 */
export function impedanceCondition(impedance: Complex, rates?: ScalarCondition["rates"]): ScalarCondition {
  const isHard = modulus(impedance) === 0;
  return {
    unknowns: ["value"],
    fluxPerValue: isHard ? undefined : times(impedance, complex(0, -1)),
    rates,
    equations: (eta) => [[ONE, complex(0, 1 / eta)]],
    // Hettlich (1995), with its erratum of 1998.
    sensitivity: (k) => ({
      values: subtract(times(impedance, impedance), times(k, k)),
      curvature: isHard ? undefined : times(I, impedance),
      gradients: ONE,
    }),
  };
}

export const hardCondition: ScalarCondition = impedanceCondition(ZERO);
