import { resolve } from "node:path";
import { type Command, Option } from "commander";
import { type KeyDefinitions, parseValue } from "../keys/definition.js";
import { type ReadOptions, readKeys } from "../pipeline/input/read-keys.js";
import { generalKeys } from "../pipeline/settings/schema.js";
import { flagOf } from "../settings/model-keys.js";
import type { Settings } from "../settings/settings.js";

export const without = (definitions: object, ...keys: readonly string[]): KeyDefinitions =>
  Object.fromEntries(Object.entries(definitions).filter(([key]) => !keys.includes(key)));

/** Adds a flag for each key. The function that it returns gives the text of those that were used, by key. */
export function addFlags(command: Command, heading: string, definitions: KeyDefinitions): () => Record<string, string> {
  const options = Object.entries(definitions)
    .filter(([, { notIn }]) => !notIn?.includes("flag"))
    .map(([key, { placeholder, description, default: preset }]) => {
      // Commander must not fill in a default: it would beat the pipeline file and the header.
      const help = preset === undefined ? description : `${description} (default: ${preset})`;
      const option = new Option(`${flagOf(key)} <${placeholder}>`, help).helpGroup(heading);
      command.addOption(option);
      return [key, option.attributeName()];
    });
  return () =>
    Object.fromEntries(
      options.map(([key, name]) => [key, command.getOptionValue(name)]).filter(([, text]) => text !== undefined),
    );
}

function settingFrom(key: string, text: string): unknown {
  if (key === "model" && /\.[cm]?js$/.test(text)) return { module: resolve(text) };
  // A material value stays text until the model that gives it meaning is known.
  const definition = (generalKeys as KeyDefinitions)[key];
  return definition ? parseValue(flagOf(key), definition, text) : text;
}

/** Every command that takes settings reads a file, so this adds the flags for reading too. */
export function addSettingFlags(command: Command, definitions: KeyDefinitions): () => Settings & ReadOptions {
  const reading = addFlags(command, "Reading the file:", readKeys);
  const read = addFlags(command, "Settings:", definitions);
  return () =>
    Object.fromEntries(Object.entries({ ...reading(), ...read() }).map(([key, text]) => [key, settingFrom(key, text)]));
}
