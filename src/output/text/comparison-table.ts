import type { Comparison, ComparisonRow } from "../../result/comparison.js";
import { percent } from "../../support/format.js";
import { errorName } from "./facts.js";

function spread(value: number | undefined, deviation?: number): string | undefined {
  return value === undefined ? undefined : percent(value) + (deviation ? ` ± ${percent(deviation)}` : "");
}

const COLUMNS: Readonly<Record<string, (row: ComparisonRow) => string | undefined>> = {
  Rank: (row) => row.rank?.toString(),
  Strategy: (row) => row.strategy,
  Confidence: (row) => row.confidence,
  "Held-out misfit": (row) => spread(row.held_out_misfit, row.held_out_misfit_spread),
  Misfit: (row) => spread(row.misfit),
  "Shape error": (row) => spread(row.error, row.error_spread),
  Iterations: (row) => row.iterations?.toString(),
  Seconds: (row) => row.seconds?.toFixed(2),
  Stopped: (row) =>
    row.stop_reason + (row.explains_data || row.misfit === undefined ? "" : "; does not explain the data"),
};

/** A header and a line for each row, without the columns that are empty. */
export function comparisonTable({ rows, results }: Comparison): string[][] {
  const columns = Object.entries(COLUMNS).filter(([, cell]) => rows.some((row) => cell(row) !== undefined));

  const ofError = errorName(Object.values(results)[0] ?? {});
  const header = columns.map(([name]) => name.replace("Shape error", ofError[0].toUpperCase() + ofError.slice(1)));
  return [header, ...rows.map((row) => columns.map(([, cell]) => cell(row) ?? "-"))];
}
