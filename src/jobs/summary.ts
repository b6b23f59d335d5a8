import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import * as z from "zod/mini";
import { writeAtomically } from "../output/folder/disk.js";
import { framedPage, table } from "../output/report/page.js";
import { ASSESSMENT_COLUMNS, assessmentCells, otherWarnings } from "../result/confidence.js";
import type { Cell } from "../result/csv.js";
import { csvText } from "../result/csv.js";
import { escapeMarkup } from "../support/escape.js";
import { counted, percent } from "../support/format.js";
import { InputError } from "../support/input-error.js";
import type { Batch } from "./batch.js";
import { type Entry, isUnexplained, tally } from "./plan/plan.js";
import { SUMMARY_FILES, statePath } from "./state/layout.js";
import { withSharedFiles } from "./state/locks.js";
import { readState, writeState } from "./state/state-file.js";

/** Every summary that was ever written begins with these, and is known by them. */
const COLUMNS: readonly string[] = ["input", "state", "misfit", "moved", "finished", "folder", "reason", "warnings"];
const TITLE: string = "Results of ";
/** Those that need attention first. */
const STATES = ["failed", "unexplained", "waiting", "current"] as const;

function stateOf({ status }: Entry): (typeof STATES)[number] {
  if (status.state === "failed") return "failed";
  if (status.state === "due") return "waiting";
  return isUnexplained(status) ? "unexplained" : "current";
}

function csvRow(entry: Entry): Cell[] {
  const { result, reason } = entry.status;
  const figures = [result?.misfit, result?.moved, result?.finished, result && entry.folder];
  return [entry.input, stateOf(entry), ...figures, reason, result?.warnings.join(" "), ...assessmentCells(result)];
}

function pageRow(entry: Entry): string[] {
  const { result, reason } = entry.status;
  const link = `${entry.folder.split("/").map(encodeURIComponent).join("/")}/report.html`;
  const name = escapeMarkup(entry.input);
  const shares = [result?.misfit, result?.moved].map((share) => (share === undefined ? "" : percent(share)));
  const remarks = result ? [...(result.doubts ?? []), ...otherWarnings(result)] : [];
  const notes = [...(reason ? [reason] : []), ...remarks].map(escapeMarkup).join("<br>");
  const cells = [stateOf(entry), result?.confidence ?? "", ...shares, result?.finished ?? ""].map(escapeMarkup);
  return [result ? `<a href="${escapeMarkup(link)}">${name}</a>` : name, ...cells, notes];
}

function summaryPage(batch: Batch, entries: readonly Entry[], began: Date): string {
  const groups = STATES.map((state) => ({ state, members: entries.filter((entry) => stateOf(entry) === state) }));
  const counts = groups.map(({ state, members }) => `${members.length} ${state}`).join(", ");
  const { failed, unexplained, doubtful } = tally(entries);
  const verdict = `${counted(entries.length, "file")} at ${began.toISOString()}: ${counts}${doubtful > 0 ? ` (${doubtful} of them doubtful)` : ""}.`;
  const rows = groups.flatMap(({ members }) => members.map(pageRow));
  const header = ["Input", "State", "Confidence", "Misfit", "Moved", "Finished", "Reason, doubts and warnings"];
  return framedPage(TITLE + basename(batch.file), { verdict }, failed + unexplained > 0, [table(rows, header)]);
}

/** A first pass must not overwrite a user's own file of the summary's name. */
export function refuseForeignSummary(out: string): void {
  if (existsSync(statePath(out))) return;
  const marks = { [SUMMARY_FILES.table]: COLUMNS.join(), [SUMMARY_FILES.page]: `<title>${TITLE}` };
  for (const [name, mark] of Object.entries(marks)) {
    const file = join(out, name);
    if (!existsSync(file) || readFileSync(file, "utf8").includes(mark)) continue;
    throw new InputError("this name is needed for the summary", "Move the file away, or choose another out", { file });
  }
}

/** Of passes that overlap, the one that began last has the last word, since it saw the newest files. */
export function writeSummary(batch: Batch, entries: readonly Entry[], began: Date, signal: AbortSignal): Promise<void> {
  const { out } = batch;
  const stamp = statePath(out, "summary.json");
  const csv = csvText([...COLUMNS, ...ASSESSMENT_COLUMNS], entries.map(csvRow));
  const html = summaryPage(batch, entries, began);
  return withSharedFiles(out, signal, () => {
    const other = new Date(readState(stamp, z.object({ began: z.string() }))?.began ?? 0);
    // A time in the future comes from a clock that was wrong.
    if (other > began && other <= new Date()) return;
    writeAtomically(join(out, SUMMARY_FILES.table), csv);
    writeAtomically(join(out, SUMMARY_FILES.page), html);
    writeState(stamp, { began: began.toISOString() });
  });
}
