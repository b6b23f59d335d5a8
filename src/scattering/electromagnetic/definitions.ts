import { hardCondition, soundHard } from "../acoustic/impedance.js";
import { softCondition, soundSoft } from "../acoustic/sound-soft.js";
import { hardArcs, softArcs } from "../arcs/conditions.js";
import { requireChannels } from "../channels.js";
import { USUAL_INDICES } from "../materials.js";
import type { ModelDefinition, ParameterDefinition } from "../model.js";
import { acousticPolygonModel } from "../polygons/polygon-model.js";
import { dielectricModel, dielectricPolygons } from "./dielectric.js";

const SPEED_OF_LIGHT: number = 299_792_458;

export const polarization: ParameterDefinition = {
  kind: "choice",
  choices: ["tm", "te"],
  default: "tm",
  description: "The field along the cylinder's axis, which the values are: Ez for tm, Hz for te",
};

export const electromagneticModels: readonly ModelDefinition[] = [
  {
    name: "conductor",
    description: "a perfectly conducting cylinder",
    waveSpeed: SPEED_OF_LIGHT,
    parameters: { polarization },
    create: (parameters) => (parameters.polarization === "tm" ? soundSoft : soundHard),
    createOnArcs: (parameters) => (parameters.polarization === "tm" ? softArcs : hardArcs),
    createOnPolygons: (parameters) =>
      acousticPolygonModel(parameters.polarization === "tm" ? softCondition : hardCondition),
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
      },
      permeability: { kind: "complex", default: 1, description: "Relative to the background", guesses: () => [1.2] },
      polarization,
      tilt_deg: { kind: "positive", default: 90, description: "The angle between the incident wave and the axis" },
    },
    admit(experiment): void {
      requireChannels("dielectric", experiment, { incident_wave: [], component: ["e", "h"] });
    },
    create: dielectricModel,
    createOnPolygons: dielectricPolygons,
  },
];
