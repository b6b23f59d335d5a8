import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Observable } from "rxjs";
import type { Comparison, ComparisonEvent, ComparisonRow } from "../result/comparison.js";
import { ASSESSMENT_COLUMNS, assessmentCells } from "../result/confidence.js";
import { csvText } from "../result/csv.js";
import { jsonFile } from "../result/json.js";
import { comparisonFigures } from "./figures/comparison-figures.js";
import { withClaim } from "./folder/claim.js";
import { COMPARISON, RECONSTRUCTION } from "./folder/contents.js";
import { follow, type WriteOptions } from "./follow.js";
import { loadPainter } from "./images/load-painter.js";
import { comparisonReport } from "./report/comparison-report.js";
import { writeResultFiles } from "./stored/write-files.js";

type Column = Exclude<keyof ComparisonRow, "doubts">;

const ALWAYS: readonly Column[] = [
  "strategy",
  "misfit",
  "held_out_misfit",
  "error",
  "iterations",
  "seconds",
  "stop_reason",
];
const WHERE_PRESENT: readonly Column[] = [
  "explains_data",
  "rank",
  "error_rank",
  "series",
  "noise_level",
  "draws",
  "held_out_misfit_spread",
  "error_spread",
];

function comparisonCsv(rows: readonly ComparisonRow[]): string {
  const columns = [...ALWAYS, ...WHERE_PRESENT.filter((column) => rows.some((row) => row[column] !== undefined))];
  return csvText(
    [...columns, ...ASSESSMENT_COLUMNS],
    rows.map((row) => [...columns.map((column) => row[column]), ...assessmentCells(row)]),
  );
}

/** A subfolder for each strategy, with a name that every file system takes and tells from the others. */
function subfolders(strategies: readonly string[]): Map<string, string> {
  const taken = new Set<string>();
  const nameFor = (strategy: string): string => {
    const words = strategy
      .toLowerCase()
      .replace(/[^a-z0-9.]+/g, "-")
      .slice(0, 80);
    // Windows keeps some names for devices.
    const stem = words.replace(/^[.-]+|[.-]+$/g, "").replace(/^(?=(con|prn|aux|nul|com\d|lpt\d)(\.|$))/, "_") || "run";
    let name = stem;
    for (let copy = 2; taken.has(name); copy++) name = `${stem}-${copy}`;
    taken.add(name);
    return name;
  };
  return new Map(strategies.map((strategy) => [strategy, `strategies/${nameFor(strategy)}`]));
}

/** Runs a comparison into a folder, with the care that `writeReconstruction` takes. An abort leaves nothing new. */
export function writeComparison(
  events: Observable<ComparisonEvent>,
  folder: string,
  options: WriteOptions = {},
): Promise<Comparison> {
  return withClaim(folder, COMPARISON, async ({ workplace, begin, commit }) => {
    const painter = await loadPainter(options);
    const outcome = (event: ComparisonEvent): Comparison | undefined =>
      event.type === "comparison" ? event.comparison : undefined;
    const comparison = await follow(events, outcome, options.signal);
    const { results, ...summary } = comparison;
    const folders = subfolders(Object.keys(results));
    const figures = comparisonFigures(comparison);

    begin();
    writeFileSync(join(workplace, "comparison.csv"), comparisonCsv(comparison.rows));
    writeFileSync(join(workplace, "report.html"), comparisonReport(comparison, figures, folders));
    for (const [strategy, name] of folders) {
      const subfolder = join(workplace, name);
      mkdirSync(subfolder, { recursive: true });
      writeFileSync(
        join(subfolder, RECONSTRUCTION.seal),
        await writeResultFiles(results[strategy], subfolder, painter),
      );
    }
    if (painter) {
      for (const { name, figure } of figures)
        writeFileSync(join(workplace, `${name}.png`), await painter.print(figure));
    }
    commit(jsonFile({ ...summary, folders: Object.fromEntries(folders) }));
    return comparison;
  });
}
