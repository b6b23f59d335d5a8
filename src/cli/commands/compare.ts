import { Option } from "commander";
import { compareKeys, parseCompareOptions } from "../../pipeline/input/compare-options.js";
import { loadInput } from "../../pipeline/input/load-input.js";
import { settingKeys } from "../../pipeline/settings/schema.js";
import type { CompareOptions } from "../../result/comparison.js";
import type { Settings } from "../../settings/settings.js";
import { InputError } from "../../support/input-error.js";
import type { DefineCommand } from "../command.js";
import { addFlags, addSettingFlags, without } from "../flags.js";
import { print, printJson } from "../print.js";
import { addRunFlags, defaultFolder, type RunFlags } from "../run-flags.js";
import { interruptibly } from "../signals.js";
import { Status } from "../status.js";

const HEADING = "What to compare:";
const FOLDER_SUFFIX = "-comparison";

function parseSweeps(words: readonly string[]): Record<string, string> {
  const sweep = new Map<string, string>();
  for (const word of words) {
    const [, name, values] = /^([\w-]+)=(.+)$/.exec(word) ?? [];
    if (!name) throw new InputError(`--sweep cannot be "${word}"`, "Write KEY=A,B, such as order=1,2,3");
    const key = name.replaceAll("-", "_");
    sweep.set(key, sweep.has(key) ? `${sweep.get(key)},${values}` : values);
  }
  return Object.fromEntries(sweep);
}

async function run(file: string, overrides: Settings, flagOptions: CompareOptions, flags: RunFlags): Promise<number> {
  const input = await loadInput(file, overrides);
  const [{ prepareRun }, { compare }, { writeComparison }, { describeComparison }] = await Promise.all([
    import("../prepare-run.js"),
    import("../../pipeline/compare/compare.js"),
    import("../../output/write-comparison.js"),
    import("../../output/summary.js"),
  ]);
  const options = { ...input.pipeline?.compare, ...flagOptions };
  // A sweep may be all that gives a required value.
  const firstSwept = Object.entries(options.sweep ?? {}).map(([key, values]) => [key, values[0]]);
  const firstSettings = { ...input.settings, ...Object.fromEntries(firstSwept) };
  const { progress, images } = await prepareRun({ ...input, settings: firstSettings }, flags);
  // Without a compare block, a pipeline's folder is that of its reconstruction.
  const folder = flags.out ?? (input.pipeline?.compare && input.pipeline.out) ?? defaultFolder(file, FOLDER_SUFFIX);
  const events = progress(compare(input.measurements, input.settings, options));
  const comparison = await interruptibly((signal) => writeComparison(events, folder, { images, signal }));
  if (flags.json)
    printJson({
      ...comparison,
      results: undefined,
      truth: undefined,
      true_surface: undefined,
      core: undefined,
      folder,
    });
  else print(describeComparison(comparison, folder));
  return comparison.rows.some((row) => row.explains_data) ? Status.done : Status.dataNotExplained;
}

export const define: DefineCommand = (command) => {
  const repeatable = (flag: string, description: string): Option =>
    new Option(flag, `${description} (repeatable)`)
      .argParser((word: string, earlier: string[] = []) => [...earlier, word])
      .helpGroup(HEADING);
  addRunFlags(command, FOLDER_SUFFIX);
  command.addOption(repeatable("--strategy <name>", compareKeys.strategies.description));
  command.addOption(repeatable(`--sweep <${compareKeys.sweep.placeholder}>`, compareKeys.sweep.description));
  const others = addFlags(command, HEADING, without(compareKeys, "strategies", "sweep"));
  const settings = addSettingFlags(command, without(settingKeys, "strategy"));
  return () => {
    const { strategy, sweep } = command.opts<{ strategy?: string[]; sweep?: string[] }>();
    const options = parseCompareOptions({
      ...others(),
      strategies: strategy?.join(),
      sweep: sweep && parseSweeps(sweep),
    });
    return run(command.args[0], settings(), options, command.opts());
  };
};
