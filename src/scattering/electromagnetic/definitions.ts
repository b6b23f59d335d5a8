import { ONE, times } from "../../numerics/complex.js";
import { requireChannels } from "../channels.js";
import { INDEX_LADDER, USUAL_INDICES } from "../materials.js";
import type { ParameterDefinition } from "../model.js";
import type { Physics } from "../physics.js";
import { oneMaterial } from "../physics.js";
import { hardCondition } from "../scalar/impedance.js";
import { softCondition } from "../scalar/sound-soft.js";
import { checkDielectric, cylinderOf, dielectricCondition } from "./dielectric.js";
import { obliqueModel } from "./oblique.js";

const SPEED_OF_LIGHT: number = 299_792_458;

export const polarization: ParameterDefinition = {
  kind: "choice",
  choices: ["tm", "te"],
  default: "tm",
  description: "The field along the cylinder's axis, which the values are: Ez for tm, Hz for te",
};

/** A background is not magnetic, and the flux of Hz is weighed by the permittivity. */
const densityOf: Physics["densityOf"] = (index, values) => (values.polarization === "te" ? times(index, index) : ONE);

export const electromagneticModels: readonly Physics[] = [
  {
    name: "conductor",
    description: "a perfectly conducting cylinder",
    waveSpeed: SPEED_OF_LIGHT,
    parameters: { polarization },
    waves: "electromagnetic",
    densityOf,
    condition: ({ polarization: field }, [{ dimension }]) =>
      dimension === 2 ? (field === "tm" ? softCondition : hardCondition) : undefined,
  },
  {
    name: "dielectric",
    description: "a homogeneous dielectric cylinder",
    waveSpeed: SPEED_OF_LIGHT,
    parameters: {
      permittivity: {
        kind: "complex",
        description: "Relative to the background; its imaginary part absorbs",
        guesses: () => USUAL_INDICES.filter((index) => index > 1).map((index) => index ** 2),
        ladder: () => INDEX_LADDER.filter(({ re }) => re > 1).map((index) => times(index, index)),
      },
      permeability: { kind: "complex", default: 1, description: "Relative to the background", guesses: () => [1.2] },
      polarization,
      tilt_deg: { kind: "positive", default: 90, description: "The angle between the incident wave and the axis" },
    },
    admit(experiment): void {
      requireChannels("dielectric", experiment, { incident_wave: [], component: ["e", "h"] });
    },
    waves: "electromagnetic",
    densityOf,
    check: checkDielectric,
    condition: dielectricCondition,
    solvers: [oneMaterial("curve", (parameters) => obliqueModel(cylinderOf(parameters)))],
  },
];
