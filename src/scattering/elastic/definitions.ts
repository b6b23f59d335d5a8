import type { Experiment } from "../../measurements/survey.js";
import { InputError } from "../../support/input-error.js";
import { requireChannels } from "../channels.js";
import type { ModelParameters, ParameterDefinition } from "../model.js";
import type { Physics } from "../physics.js";
import { oneMaterial } from "../physics.js";
import type { Impenetrable } from "./conditions.js";
import { crackModel } from "./crack-model.js";
import { elasticModel, inclusionModel } from "./elastic-model.js";
import { type Solid, shearSpeed } from "./medium.js";
import { backgroundSolid, innerSolid, solidFrom, stableSolid } from "./parameters.js";
import { impenetrable, SOLVERS, type SolverName } from "./solvers/choose.js";

const WAVES: readonly string[] = ["p", "s"];

const solver: ParameterDefinition = {
  kind: "choice",
  choices: ["auto", ...Object.keys(SOLVERS)],
  default: "auto",
  description: "The numerical method, so that data can be made by another than the one that inverts it",
};

function admit(name: string, experiment: Experiment): void {
  const { sources, receivers } = experiment;
  if (sources.kind === "point" || receivers.kind === "point") {
    throw new InputError(
      `the model ${name} takes no point sources or near fields`,
      "Give plane waves by incident_angle, and far fields by observation_angle",
    );
  }
  const missing = sources.channels ? !receivers.channels && "component" : "incident_wave";
  if (missing) {
    throw new InputError(
      `the model ${name} needs the column ${missing}, to tell P waves from S waves`,
      `Add it with p or s in each row; in a layout, set ${missing}s`,
    );
  }
  requireChannels(name, experiment, { incident_wave: WAVES, component: WAVES });
}

/** What all models of an obstacle in a solid share. */
const inSolid = (name: string): Pick<Physics, "name" | "waveSpeed" | "admit"> => ({
  name,
  waveSpeed: (parameters) => shearSpeed(solidFrom(parameters)),
  admit: (experiment) => admit(name, experiment),
});

const impenetrableDefinition = (condition: Impenetrable, description: string): Physics => ({
  ...inSolid(`elastic-${condition}`),
  description,
  parameters: { ...backgroundSolid, solver },
  solvers: [
    oneMaterial("curve", (parameters) => {
      const name = parameters.solver === "auto" ? "nystrom" : (parameters.solver as SolverName);
      return elasticModel(stableSolid(parameters), impenetrable(condition, name));
    }),
    oneMaterial("arc", (parameters) => {
      if (parameters.solver === "auto" || parameters.solver === "calderon")
        return crackModel(stableSolid(parameters), condition);
      throw new InputError(`the solver ${parameters.solver} has no cracks`, "Choose calderon, or leave the solver out");
    }),
  ],
});

/** A stiffer, a much stiffer and a softer solid than the background. Estimates are positive, so lambda starts so. */
function usualInclusions(known: ModelParameters): Solid[] {
  const { lambda, mu, density } = solidFrom(known);
  return [2, 5, 0.5].map((factor) => ({
    lambda: factor * Math.max(lambda, mu / 2),
    mu: factor * mu,
    density: Math.cbrt(factor) * density,
  }));
}

export const elasticModels: readonly Physics[] = [
  impenetrableDefinition("rigid", "a fixed body in a solid: no displacement on the boundary"),
  impenetrableDefinition("cavity", "a hole in a solid: no traction on the boundary"),
  {
    ...inSolid("elastic-inclusion"),
    description: "a solid in a solid: displacement and traction are continuous",
    parameters: { ...backgroundSolid, ...innerSolid(usualInclusions) },
    solvers: [
      oneMaterial("curve", (parameters) => {
        const [background, inclusion] = [stableSolid(parameters), stableSolid(parameters, "inner_")];
        if (Object.keys(backgroundSolid).every((key) => parameters[key] === parameters[`inner_${key}`])) {
          throw new InputError(
            "With the same lambda, mu and density, the inclusion does not differ from the background",
            "Give its own values as inner_lambda, inner_mu and inner_density",
          );
        }
        return inclusionModel(background, inclusion);
      }),
    ],
  },
];
