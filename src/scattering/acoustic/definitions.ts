import { type Complex, complex, ONE, scale, times } from "../../numerics/complex.js";
import { InputError } from "../../support/input-error.js";
import { INDEX_LADDER, passive, requireContrast, USUAL_INDICES } from "../materials.js";
import type { ModelParameters } from "../model.js";
import type { Physics } from "../physics.js";
import type { ScalarCondition } from "../scalar/condition.js";
import { hardCondition, impedanceCondition } from "../scalar/impedance.js";
import { penetrableCondition } from "../scalar/penetrable.js";
import { softCondition } from "../scalar/sound-soft.js";

function fluidCondition(parameters: ModelParameters): ScalarCondition {
  const [index, density] = [parameters.index as Complex, parameters.density_ratio as number];
  const stiffness = complex(-1 / density ** 2);
  return penetrableCondition(index, complex(density), {
    index: { mass: scale(index, 2 / density) },
    density_ratio: { mass: times(times(index, index), stiffness), stiffness },
  });
}

export const acousticModels: readonly Physics[] = [
  {
    name: "sound-soft",
    description: "u = 0 on the boundary",
    parameters: {},
    waves: "acoustic",
    condition: () => softCondition,
  },
  {
    name: "sound-hard",
    description: "du/dn = 0 on the boundary",
    parameters: {},
    waves: "acoustic",
    condition: () => hardCondition,
  },
  {
    name: "impedance",
    description: "du/dn + i impedance u = 0 on the boundary",
    parameters: {
      impedance: {
        kind: "complex",
        description: "Of the boundary, per unit of length; its real part absorbs",
        guesses: (_, k) => [0.4 * k, 1.5 * k],
        ladder: (k) => [0.3, 0.55, 1, 1.8, 3].map((share) => complex(share * k)),
      },
    },
    waves: "acoustic",
    check({ impedance }): void {
      if ((impedance as Complex).re >= 0) return;
      throw new InputError(
        "The impedance has a negative real part, so the boundary would create energy",
        "Give it for du/dn + i impedance u = 0, with the outward normal and time factor exp(-iwt)",
      );
    },
    condition: ({ impedance }) => impedanceCondition(impedance as Complex, { impedance: { impedance: ONE } }),
  },
  {
    name: "penetrable",
    description: "a fluid obstacle: u and du/dn over the density are continuous",
    parameters: {
      index: {
        kind: "complex",
        description: "The inner wavenumber over the outer; its imaginary part absorbs",
        guesses: () => USUAL_INDICES,
        ladder: () => INDEX_LADDER,
      },
      density_ratio: {
        kind: "positive",
        default: 1,
        description: "The inner density over the outer",
        guesses: () => [1.5],
      },
    },
    waves: "acoustic",
    check(values, isAlone): void {
      const index = passive(values, "index");
      if (isAlone) requireContrast({ index, density_ratio: complex(values.density_ratio as number) });
    },
    condition: fluidCondition,
  },
];
