import type { KeyDefinition } from "../../keys/definition.js";
import { parseValue } from "../../keys/definition.js";
import { choice } from "../../keys/values.js";
import { quote } from "../../measurements/reading/cells.js";
import type { ModelParameters } from "../../scattering/model.js";
import type { Physics } from "../../scattering/physics.js";
import { models } from "../../scattering/registry.js";
import { choiceOf, keysOf, knownModel, MissingSetting, saysUnknown } from "../../settings/model-keys.js";
import type { ModelChoice, ResolvedSettings, ScattererSetting, SceneEntry } from "../../settings/settings.js";
import { holdsScene } from "../../settings/shape-forms.js";
import type { InputLocation } from "../../support/input-error.js";
import { InputError } from "../../support/input-error.js";
import { suggestName } from "../../support/nearest-name.js";

// From the entries of a scene file, and the settings behind them, to materials.

/** Where an entry stands. */
export const placeOf = (shape: ScattererSetting, entry: number): InputLocation =>
  holdsScene(shape) ? { file: shape.origin?.path, line: shape.lines?.[entry] } : {};

export const statesMaterial = ({ shape: _, ...keys }: SceneEntry): boolean =>
  Object.values(keys).some((value) => value !== undefined);

function modelNamed(name: unknown, { choices }: ResolvedSettings, location: InputLocation): Physics {
  const known = [...choices.map(({ model }) => model), ...models];
  const names = choice(...new Set(known.map((model) => model.name)));
  const chosen = parseValue("model", names, name, location);
  return known.find((model) => model.name === chosen) as Physics;
}

/** The models that an entry's bodies may have. What it leaves out is as the settings say. */
export function choicesFor(entry: SceneEntry, settings: ResolvedSettings, location: InputLocation): ModelChoice[] {
  const { shape: _, model: name, ...keys } = entry;
  const general = settings.choices.map(({ model }) => model);
  const given = Object.keys(keys).filter((key) => keys[key] !== undefined);
  const strayIn = ({ parameters }: Physics): string | undefined => given.find((key) => !Object.hasOwn(parameters, key));
  // Values that the general model does not take name another of the same waves.
  const kindred = models.filter(({ waves }) => waves && waves === general[0].waves);
  const unnamed = general.every(strayIn) && kindred.length > 0 ? kindred : general;
  const offered = name === undefined ? unnamed : [modelNamed(name, settings, location)];
  const suiting = offered.filter((model) => !strayIn(model));
  if (suiting.length === 0) {
    const [stray, taken] = [String(strayIn(offered[0])), offered.flatMap(({ parameters }) => Object.keys(parameters))];
    const subject = offered.length > 1 ? "no one model takes" : `the model ${offered[0].name} does not take`;
    throw new InputError(
      `${subject} ${offered.length > 1 ? given.map(quote).join(" and ") : quote(stray)}`,
      suggestName(stray, ["shape", "model", ...taken]),
      location,
    );
  }
  return suiting.map((model) => {
    const values = Object.entries(keysOf(model)).map(([key, definition]) => {
      if (given.includes(key))
        return [key, saysUnknown(keys[key]) ? undefined : parseValue(key, definition, keys[key], location)];
      const inherited = settings.choices.find((choice) => key in choice.model.parameters);
      return [
        key,
        inherited ? inherited.parameters[key] : definition.default && parseValue(key, definition, definition.default),
      ];
    });
    return choiceOf(model, Object.fromEntries(values.filter(([, value]) => value !== undefined)), () => location);
  });
}

/** The one material of bodies that are not estimated. A value that the settings call unknown has its default there. */
export function fixedChoice(entry: SceneEntry, settings: ResolvedSettings, location: InputLocation): ModelChoice {
  if (!location.file && !statesMaterial(entry)) return knownModel(settings.choices);
  const [{ model, parameters, unknown }, other] = choicesFor(entry, settings, location);
  const needed = other ? "model" : unknown.find((key) => key in entry || model.parameters[key].default === undefined);
  if (needed)
    throw new MissingSetting(
      `this body is not estimated, so it needs its ${needed}`,
      `Add "${needed}: ..." to its entry`,
      location,
    );
  const filled = (key: string, definition: KeyDefinition): unknown =>
    parameters[key] ?? parseValue(key, definition, definition.default);
  return {
    model,
    unknown: [],
    parameters: Object.fromEntries(
      Object.entries(keysOf(model)).map(([key, definition]) => [key, filled(key, definition)]),
    ) as ModelParameters,
  };
}
