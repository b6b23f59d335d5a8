import { acousticModels } from "./acoustic/definitions.js";
import { hardArcs, softArcs } from "./arcs/conditions.js";
import type { Background, BackgroundDefinition } from "./background.js";
import { curveSolver } from "./curves/curve-model.js";
import { elasticModels } from "./elastic/definitions.js";
import { electromagneticModels } from "./electromagnetic/definitions.js";
import { fluidSolid } from "./fluid-solid/definitions.js";
import { freeSpace } from "./free-space/background.js";
import type { Physics, Solver } from "./physics.js";
import { onCondition } from "./physics.js";
import { polygonSolver } from "./polygons/polygon-model.js";
import { rectangleSolver } from "./polygons/rectangle-model.js";
import { hardCondition } from "./scalar/impedance.js";
import { softCondition } from "./scalar/sound-soft.js";
import type { Material } from "./scene.js";
import { apertureModel, screenModel } from "./screens/screen-model.js";
import { surfaceSolver } from "./surfaces/acoustic-model.js";

/** The models of obstacles that the `model` setting can name. */
export const models: readonly Physics[] = [...acousticModels, ...electromagneticModels, ...elasticModels, fluidSolid];

/** What the `background` setting can name. The first is the default. */
export const backgrounds: readonly BackgroundDefinition[] = [freeSpace];

/** The rows of the table that serve every model with a scalar condition. Other models bring their own. */
export const scalarSolvers: readonly Solver[] = [
  curveSolver,
  surfaceSolver,
  polygonSolver,
  rectangleSolver,
  onCondition("arc", [softCondition, softArcs], [hardCondition, hardArcs]),
  onCondition("screen", [softCondition, screenModel]),
  onCondition("aperture", [hardCondition, apertureModel]),
];

export function backgroundOf({ model, parameters }: Material): Background {
  return (backgrounds.find(({ name }) => name === model) as BackgroundDefinition).create(parameters);
}
