import { allModels } from "../../kinds/registry.js";
import type { ModelDefinition, ModelParameters } from "../../scattering/model.js";
import type { Physics } from "../../scattering/physics.js";
import { pluggedIn } from "../../scattering/physics.js";
import { choiceOf, keysOf, saysUnknown } from "../../settings/model-keys.js";
import type { ModelChoice } from "../../settings/settings.js";
import { importDefault } from "../../support/import-default.js";
import { InputError } from "../../support/input-error.js";
import type { Layers } from "./layers.js";
import { generalKeys, isModelDefinition, modelKeys, modelsWith } from "./schema.js";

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

/** The parameters of the model that have a value or a default. */
export function givenParameters(layers: Layers, model: Physics): ModelParameters {
  const known = Object.entries(keysOf(model)).filter(([key]) => !saysUnknown(layers.raw(key)));
  const values = known.map(([key, definition]) => [key, layers.value(key, definition)]);
  return Object.fromEntries(values.filter(([, value]) => value !== undefined));
}

/** The model with its values, or without one those of the same waves as `like`. It objects to the values of other models. */
export function resolveChoices(layers: Layers, model: Physics | undefined, like?: Physics): ModelChoice[] {
  const candidates = model ? [model] : allModels.filter(({ waves }) => waves === (like?.waves ?? "acoustic"));
  const taken = candidates.flatMap(({ parameters }) => Object.keys(parameters));
  const reason = model
    ? `the model ${model.name} takes ${taken.join(", ") || "no material values"}`
    : "no model is given";
  for (const key of Object.keys(modelKeys)) {
    if (taken.includes(key) || key in generalKeys) continue;
    layers.refuseUnused(key, reason, `Remove it, or choose the model ${modelsWith(key).join(" or ")}`);
  }
  return candidates.map((candidate) =>
    choiceOf(candidate, givenParameters(layers, candidate), (key) => layers.locate(key)),
  );
}
