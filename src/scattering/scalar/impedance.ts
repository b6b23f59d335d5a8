import { add, type Complex, complex, I, modulus, ONE, scale, times, ZERO } from "../../numerics/complex.js";
import type { BoundarySystem, ScalarCondition } from "./condition.js";

/**
 * du/dn + i impedance u = 0, by the equation of Burton and Miller (1971): with q = du/dn, the sum of
 * u/2 - K u + S q = u_inc and i/eta times q/2 + K' q - T u = du_inc/dn.
 */
export function impedanceCondition(impedance: Complex): ScalarCondition {
  const fluxPerValue = times(impedance, complex(0, -1));
  const isHard = modulus(impedance) === 0;
  return {
    unknowns: ["value"],
    fluxPerValue: isHard ? undefined : fluxPerValue,
    system(eta): BoundarySystem {
      const mix = complex(0, 1 / eta);
      const adjoint = times(mix, fluxPerValue);
      const identity = scale(add(ONE, adjoint), 0.5);
      return {
        exterior: [{ identity, double: complex(-1), single: fluxPerValue, adjoint, hypersingular: scale(mix, -1) }],
        incident: [[ONE, mix]],
      };
    },
    // Hettlich (1995), with its erratum of 1998.
    sensitivity: (k) => ({
      values: add(times(impedance, impedance), complex(-k * k)),
      curvature: isHard ? undefined : times(I, impedance),
      gradients: ONE,
    }),
  };
}

export const hardCondition: ScalarCondition = impedanceCondition(ZERO);
