import { convert } from "../../pipeline/input/convert.js";
import { loadInput } from "../../pipeline/input/load-input.js";
import { experimentKeys } from "../../pipeline/settings/schema.js";
import { printable } from "../../support/escape.js";
import { counted } from "../../support/format.js";
import { InputError } from "../../support/input-error.js";
import type { DefineCommand } from "../command.js";
import { addSettingFlags, without } from "../flags.js";
import { print, printJson } from "../print.js";
import { INPUT_HELP } from "../run-flags.js";
import { Status } from "../status.js";

export const define: DefineCommand = (command) => {
  command
    .argument("<file>", INPUT_HELP)
    .option("--out <csv>", "The file to write (default: standard output)")
    .option("--json", "Print the summary and any error as JSON");
  const overrides = addSettingFlags(command, without(experimentKeys, "seed"));
  return async () => {
    const flags = command.opts<{ out?: string; json?: boolean }>();
    const out = flags.out === "-" || flags.out === "/dev/stdout" ? undefined : flags.out;
    if (flags.json && !out) throw new InputError("--json and the table would share standard output", "Add --out");
    const input = await loadInput(command.args[0], overrides());
    const samples = await convert(input, out, process.stdout);
    const { notes, unstated = {} } = input.measurements;
    const open = Object.keys(unstated).filter((key) => !(key in input.settings));
    const warnings = [...input.measurements.warnings, ...open.map((key) => unstated[key])];
    for (const warning of warnings) process.stderr.write(`warning: ${printable(warning)}\n`);
    if (flags.json) printJson({ out, samples, notes, warnings });
    else if (out) print(printable(`Wrote ${counted(samples, "sample")} to ${out}`));
    return Status.done;
  };
};
