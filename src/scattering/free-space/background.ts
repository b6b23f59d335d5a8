import type { Complex } from "../../numerics/complex.js";
import { isOne, ONE } from "../../numerics/complex.js";
import type { Background, BackgroundDefinition } from "../background.js";
import { incidentField, receiverWaves, sourceWaves } from "../helmholtz/waves.js";
import { passive } from "../materials.js";

/** A medium without end, whose wavenumber is `index` times the experiment's. */
export function homogeneous(index: Complex): Background {
  return {
    index,
    isHomogeneous: true,
    sourceWaves: (grid, experiment) => sourceWaves(grid, experiment, index),
    receiverWaves: (grid, experiment) => receiverWaves(grid, experiment, index),
    incidentField: (experiment) => incidentField(experiment, index),
  };
}

export const FREE_SPACE: Background = homogeneous(ONE);

export const freeSpace: BackgroundDefinition = {
  name: "free",
  description: "one medium without end",
  parameters: {
    background_index: {
      kind: "complex",
      default: 1,
      description: "The background's wavenumber over the one that the data states; its imaginary part absorbs",
    },
  },
  create(parameters): Background {
    const index = parameters.background_index ? passive(parameters, "background_index") : ONE;
    return isOne(index) ? FREE_SPACE : homogeneous(index);
  },
};
