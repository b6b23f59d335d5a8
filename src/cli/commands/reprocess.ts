import { join } from "node:path";
import type { Pass } from "../../jobs/pass.js";
import type { Demands } from "../../jobs/plan/examine.js";
import type { Tally } from "../../jobs/plan/plan.js";
import { SUMMARY_FILES } from "../../jobs/state/layout.js";
import { printable } from "../../support/escape.js";
import { counted } from "../../support/format.js";
import type { DefineCommand } from "../command.js";
import { addJobFlags, optionalQueue } from "../job-flags.js";
import { print, printJson } from "../print.js";
import { interruptibly } from "../signals.js";
import { Status } from "../status.js";

interface Flags extends Demands {
  readonly dryRun?: boolean;
  readonly json?: boolean;
}

function describe({ entries, summaryFault }: Pass, counts: Tally, out: string, dryRun?: boolean): string {
  const { processed, due, skipped, failed, unexplained, doubtful } = counts;
  const notes = entries
    .filter(({ status }) => status.reason !== undefined)
    .map(({ input, status }) => `${input} ${status.state === "due" ? "is due" : "failed"}: ${status.reason}`);
  const lines = [
    ...notes,
    `${dryRun ? `${due} to process` : `${processed} processed`}, ${skipped} up to date, ${failed} failed.`,
    unexplained > 0 && `${counted(unexplained, "result does", "results do")} not explain the data.`,
    doubtful > 0 && `${counted(doubtful, "result is", "results are")} doubtful.`,
    !dryRun && !summaryFault && `The summary is ${join(out, SUMMARY_FILES.page)}`,
  ];
  return lines.flatMap((line) => (line ? [printable(line)] : [])).join("\n");
}

export const define: DefineCommand = (command) => {
  command
    .argument("<pipeline>", "A pipeline file, whose measurements may be a glob")
    .option("--force", "Redo every file, up to date or not")
    .option("--retry-failed", "Try failed files again, though nothing has changed")
    .option("--dry-run", "Say what would be done and why, and write nothing")
    .option("--json", 'Print {"processed":n,"skipped":n,"failed":n}');
  const readJobFlags = addJobFlags(command, optionalQueue());
  return async () => {
    const { force, retryFailed, dryRun, json } = command.opts<Flags>();
    const [{ logger, ...placement }, { readBatch }, { pass }, { tally }, { withRunner }] = await Promise.all([
      readJobFlags(),
      import("../../jobs/batch.js"),
      import("../../jobs/pass.js"),
      import("../../jobs/plan/plan.js"),
      import("../../jobs/runner.js"),
    ]);
    const batch = await readBatch(command.args[0]);
    const done = await interruptibly((signal) => {
      const options = { force, retryFailed, logger, signal };
      if (dryRun) return pass(batch, undefined, options);
      return withRunner(placement, logger, (runner) => pass(batch, runner, options));
    });
    const counts = tally(done.entries);
    const { processed, due, skipped, failed, unexplained } = counts;
    if (json) printJson({ processed: processed + due, skipped, failed });
    else print(describe(done, counts, batch.out, dryRun));
    if (failed > 0 || done.summaryFault) return Status.programFailure;
    return unexplained > 0 ? Status.dataNotExplained : Status.done;
  };
};
