import type { KeyDefinitions } from "../../keys/definition.js";
import { allModels } from "../../kinds/registry.js";
import { acousticModels } from "../../scattering/acoustic/definitions.js";
import type { ModelDefinition, ModelParameters } from "../../scattering/model.js";
import type { Physics } from "../../scattering/physics.js";
import { pluggedIn } from "../../scattering/physics.js";
import type { ModelChoice, ResolvedSettings } from "../../settings/settings.js";
import { importDefault } from "../../support/import-default.js";
import { InputError } from "../../support/input-error.js";
import type { Layers } from "./layers.js";
import { generalKeys, isModelDefinition, modelKeys, modelsWith, parameterKey } from "./schema.js";

/** A setting that a run needs is not given. */
export class MissingSetting extends InputError {}

export const flagOf = (key: string): string => `--${key.replaceAll("_", "-")}`;

const howToSet = (key: string): string => `Set it with ${flagOf(key)}, or with a line "# ${key}: ..." above the header`;

async function importModel(path: string): Promise<ModelDefinition> {
  const remedy = "Name a JavaScript module whose default export has a name, parameters and a create function";
  const exported = await importDefault(path, "model", remedy);
  if (isModelDefinition(exported)) return exported;
  throw new InputError("the default export is not a model", remedy, { file: path });
}

/** The model that the settings name, if they name one. */
export async function findModel(layers: Layers): Promise<Physics | undefined> {
  const setting = layers.value("model", generalKeys.model);
  if (typeof setting === "string") return allModels.find(({ name }) => name === setting);
  return setting && pluggedIn(isModelDefinition(setting) ? setting : await importModel(setting.module));
}

export const keysOf = ({ parameters }: Physics): KeyDefinitions =>
  Object.fromEntries(Object.entries(parameters).map(([key, parameter]) => [key, parameterKey(parameter)]));

/** The parameters of the model that have a value or a default. */
export function givenParameters(layers: Layers, model: Physics): ModelParameters {
  const known = Object.entries(keysOf(model)).filter(([key]) => !/^\s*unknown\s*$/i.test(String(layers.raw(key))));
  const values = known.map(([key, definition]) => [key, layers.value(key, definition)]);
  return Object.fromEntries(values.filter(([, value]) => value !== undefined));
}

function choiceOf(layers: Layers, model: Physics): ModelChoice {
  const parameters = givenParameters(layers, model);
  const unknown = Object.keys(model.parameters).filter((key) => !(key in parameters));
  const needed = unknown.find((key) => !model.parameters[key].guesses);
  if (needed === undefined) return { model, parameters, unknown };
  const problem = `the model ${model.name} needs a value for ${needed}, which cannot be estimated`;
  throw new MissingSetting(problem, `${howToSet(needed)}, to ${keysOf(model)[needed].expected}`, layers.locate(needed));
}

/** The model with its values, or without one the acoustic models. It objects to the values of other models. */
export function resolveChoices(layers: Layers, model: Physics | undefined): ModelChoice[] {
  const candidates = model ? [model] : acousticModels;
  const own = candidates.flatMap(({ parameters }) => Object.keys(parameters));
  const reason = model
    ? `the model ${model.name} takes ${own.join(", ") || "no material values"}`
    : "no model is given";
  for (const key of Object.keys(modelKeys)) {
    if (own.includes(key) || key in generalKeys) continue;
    layers.refuseUnused(key, reason, `Remove it, or choose the model ${modelsWith(key).join(" or ")}`);
  }
  return candidates.map((candidate) => choiceOf(layers, candidate));
}

/** For a simulation, which can estimate nothing. */
export function knownModel({ choices }: ResolvedSettings): ModelChoice {
  if (choices.length > 1)
    throw new MissingSetting("no model is given", `${howToSet("model")}, to ${generalKeys.model.expected}`);
  const [{ model, unknown }] = choices;
  if (unknown.length > 0)
    throw new MissingSetting(
      `the model ${model.name} needs a value for ${unknown[0]} to simulate`,
      howToSet(unknown[0]),
    );
  return choices[0];
}
