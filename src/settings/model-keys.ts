import type { KeyDefinition, KeyDefinitions, Locate } from "../keys/definition.js";
import { choice, complexNumber, positive, real } from "../keys/values.js";
import type { ModelParameters, ParameterDefinition } from "../scattering/model.js";
import type { Physics } from "../scattering/physics.js";
import { InputError } from "../support/input-error.js";
import type { ModelChoice } from "./settings.js";

/** A setting that a run needs is not given. */
export class MissingSetting extends InputError {}

export const flagOf = (key: string): string => `--${key.replaceAll("_", "-")}`;

export const howToSet = (key: string): string =>
  `Set it with ${flagOf(key)}, or with a line "# ${key}: ..." above the header`;

export function parameterKey(parameter: ParameterDefinition): KeyDefinition {
  const kind =
    parameter.kind === "choice"
      ? choice(...parameter.choices)
      : { positive, real, complex: complexNumber }[parameter.kind];
  return { ...kind, description: parameter.description.replace(/\.$/, ""), default: parameter.default };
}

export const keysOf = ({ parameters }: Pick<Physics, "parameters">): KeyDefinitions =>
  Object.fromEntries(Object.entries(parameters).map(([key, parameter]) => [key, parameterKey(parameter)]));

export const saysUnknown = (value: unknown): boolean => /^\s*unknown\s*$/i.test(String(value));

/** The model with the given values. Throws if one of the others cannot be estimated. */
export function choiceOf(model: Physics, parameters: ModelParameters, locate: Locate): ModelChoice {
  const unknown = Object.keys(model.parameters).filter((key) => !(key in parameters));
  const needed = unknown.find((key) => !model.parameters[key].guesses);
  if (needed === undefined) return { model, parameters, unknown };
  const problem = `the model ${model.name} needs a value for ${needed}, which cannot be estimated`;
  throw new MissingSetting(problem, `${howToSet(needed)}, to ${keysOf(model)[needed].expected}`, locate(needed));
}

/** For a simulation, which can estimate nothing. */
export function knownModel(choices: readonly ModelChoice[]): ModelChoice {
  if (choices.length > 1)
    throw new MissingSetting(
      "no model is given",
      `${howToSet("model")}, such as ${choices.map(({ model }) => model.name).join(", ")}`,
    );
  const [{ model, unknown }] = choices;
  if (unknown.length === 0) return choices[0];
  throw new MissingSetting(`the model ${model.name} needs a value for ${unknown[0]} to simulate`, howToSet(unknown[0]));
}
