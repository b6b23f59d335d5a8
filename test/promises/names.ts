// Every name that a user can type, by where it goes.
import * as catalogue from "../../src/inversion/strategies/catalogue.js";
import { namedStrategies } from "../../src/inversion/strategies/named.js";
import { compareKeys } from "../../src/pipeline/input/compare-options.js";
import { layoutKeys } from "../../src/pipeline/input/layout-keys.js";
import { pipelineKeys, simulateKeys } from "../../src/pipeline/input/pipeline-keys.js";
import { readKeys } from "../../src/pipeline/input/read-keys.js";
import { settingKeys } from "../../src/pipeline/settings/schema.js";
import { commandLineIn } from "../cli/process.js";

const unscatter = commandLineIn(".");
const found = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map(([, name]) => name);

async function flags(): Promise<Record<string, string[]>> {
  const commands = found((await unscatter("--help")).stdout.split("Commands:")[1], /^ {2}(?!help)(\w+)/gm);
  const helps = await Promise.all(commands.map((command) => unscatter(`${command} --help`)));
  return Object.fromEntries(
    commands.map((name, at) => [`unscatter ${name}`, found(helps[at].stdout, /^ {2}(--[\w-]+)/gm)]),
  );
}

/** A key is listed alone, and with each of its choices. */
function keys(): Record<string, string[]> {
  const tables = { settingKeys, readKeys, pipelineKeys, simulateKeys, layoutKeys, compareKeys };
  const listed = (table) =>
    Object.entries(table).flatMap(([key, { choices = [] }]) => [key, ...choices.map((name) => `${key}=${name}`)]);
  return Object.fromEntries(Object.entries(tables).map(([name, table]) => [name, listed(table)]));
}

/** A part is listed alone, and with each of its options. */
function parts(): Record<string, string[]> {
  const listed = (builtIn) =>
    Object.entries(builtIn).flatMap(([name, { options = {} }]) => [
      name,
      ...Object.keys(options).map((key) => `${name}.${key}`),
    ]);
  return Object.fromEntries(Object.values(catalogue).map(({ key, builtIn }) => [key, listed(builtIn)]));
}

export const names: Record<string, string[]> = {
  ...(await flags()),
  ...keys(),
  ...parts(),
  strategy: Object.keys(namedStrategies),
};
