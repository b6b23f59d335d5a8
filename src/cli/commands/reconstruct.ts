import { loadInput } from "../../pipeline/input/load-input.js";
import { settingKeys } from "../../pipeline/settings/schema.js";
import type { Settings } from "../../settings/settings.js";
import type { DefineCommand } from "../command.js";
import { addSettingFlags } from "../flags.js";
import { print, printJson } from "../print.js";
import { addRunFlags, defaultFolder, type RunFlags } from "../run-flags.js";
import { interruptibly } from "../signals.js";
import { Status } from "../status.js";

async function run(file: string, overrides: Settings, flags: RunFlags): Promise<number> {
  const input = await loadInput(file, overrides);
  const [{ prepareRun }, { reconstruct }, { writeReconstruction }, { describeResult, summaryOf }] = await Promise.all([
    import("../prepare-run.js"),
    import("../../pipeline/reconstruct.js"),
    import("../../output/write-reconstruction.js"),
    import("../../output/summary.js"),
  ]);
  const { progress, images } = await prepareRun(input, flags);
  const folder = flags.out ?? input.pipeline?.out ?? defaultFolder(file);
  const events = progress(reconstruct(input.measurements, input.settings));
  const result = await interruptibly((signal) => writeReconstruction(events, folder, { images, signal }));
  if (flags.json) printJson({ ...summaryOf(result), folder });
  else print(describeResult(result, folder));
  return result.explains_data ? Status.done : Status.dataNotExplained;
}

export const define: DefineCommand = (command) => {
  addRunFlags(command);
  const settings = addSettingFlags(command, settingKeys);
  return () => run(command.args[0], settings(), command.opts());
};
