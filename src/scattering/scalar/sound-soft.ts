import { complex, ONE } from "../../numerics/complex.js";
import type { ScalarCondition } from "./condition.js";

/** u = 0, by the direct combined equation (1/2 + K' - i eta S) du/dn = (d/dn - i eta) u_inc (Burton and Miller 1971). */
export const softCondition: ScalarCondition = {
  unknowns: ["flux"],
  equations: (eta) => [[complex(0, -eta), ONE]],
  // Kirsch (1993).
  sensitivity: () => ({ fluxes: complex(-1) }),
};
