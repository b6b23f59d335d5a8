import { type Complex, complex } from "../../numerics/complex.js";
import { InputError } from "../../support/input-error.js";
import { hardArcs, softArcs } from "../arcs/conditions.js";
import { passive, requireContrast, USUAL_INDICES } from "../materials.js";
import type { ModelDefinition, ModelParameters } from "../model.js";
import { acousticPolygonModel } from "../polygons/polygon-model.js";
import { acousticSurfaceModel } from "../space/acoustic-model.js";
import type { ScalarCondition } from "./condition.js";
import { acousticCurveModel } from "./curve-model.js";
import { hardCondition, impedanceCondition } from "./impedance.js";
import { penetrableCondition } from "./penetrable.js";
import { softCondition } from "./sound-soft.js";

function solvers(
  conditionOf: (parameters: ModelParameters) => ScalarCondition,
): Pick<ModelDefinition, "create" | "createInSpace" | "createOnPolygons"> {
  return {
    create: (parameters) => acousticCurveModel(conditionOf(parameters)),
    createOnPolygons: (parameters) => acousticPolygonModel(conditionOf(parameters)),
    createInSpace: (parameters) => acousticSurfaceModel(conditionOf(parameters)),
  };
}

function fluidCondition(parameters: ModelParameters): ScalarCondition {
  const [index, density_ratio] = [passive(parameters, "index"), complex(parameters.density_ratio as number)];
  requireContrast({ index, density_ratio });
  return penetrableCondition(index, density_ratio);
}

export const acousticModels: readonly ModelDefinition[] = [
  {
    name: "sound-soft",
    description: "u = 0 on the boundary",
    parameters: {},
    ...solvers(() => softCondition),
    createOnArcs: () => softArcs,
  },
  {
    name: "sound-hard",
    description: "du/dn = 0 on the boundary",
    parameters: {},
    ...solvers(() => hardCondition),
    createOnArcs: () => hardArcs,
  },
  {
    name: "impedance",
    description: "du/dn + i impedance u = 0 on the boundary",
    parameters: {
      impedance: {
        kind: "complex",
        description: "Of the boundary, per unit of length; its real part absorbs",
        guesses: (_, k) => [0.4 * k, 1.5 * k],
      },
    },
    ...solvers((parameters) => {
      const impedance = parameters.impedance as Complex;
      if (impedance.re < 0) {
        throw new InputError(
          "The impedance has a negative real part, so the boundary would create energy",
          "Give it for du/dn + i impedance u = 0, with the outward normal and time factor exp(-iwt)",
        );
      }
      return impedanceCondition(impedance);
    }),
  },
  {
    name: "penetrable",
    description: "a fluid obstacle: u and du/dn over the density are continuous",
    parameters: {
      index: {
        kind: "complex",
        description: "The inner wavenumber over the outer; its imaginary part absorbs",
        guesses: () => USUAL_INDICES,
      },
      density_ratio: {
        kind: "positive",
        default: 1,
        description: "The inner density over the outer",
        guesses: () => [1.5],
      },
    },
    ...solvers(fluidCondition),
  },
];
