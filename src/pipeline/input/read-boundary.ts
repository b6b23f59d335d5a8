import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Outline } from "../../geometry/boundary.js";
import { quote } from "../../measurements/reading/cells.js";
import { type ColumnChooser, readCsv } from "../../measurements/reading/csv.js";
import { readDocument } from "../../measurements/reading/document.js";
import type { NumberedTable } from "../../measurements/reading/table-builder.js";
import type { BoundaryFile } from "../../settings/settings.js";
import { InputError } from "../../support/input-error.js";

const COLUMNS: readonly string[] = ["obstacle", "x", "y", "sigma"];
/** A result's `seen` tells of the data that it came from, and is no part of the shape. */
const KNOWN_COLUMNS: readonly string[] = [...COLUMNS, "seen"];

const chooseColumns: ColumnChooser = (names, location) => {
  const remedy = "Name the columns x,y or obstacle,x,y, with or without sigma";
  const named = names.filter((name) => name !== "");
  // Without the column `obstacle`, an unknown one might be what tells the obstacles apart.
  const unknown = named.find((name) => name === "z" || !(KNOWN_COLUMNS.includes(name) || names.includes("obstacle")));
  if (unknown) throw new InputError(`${quote(unknown)} is not a column of a boundary`, remedy, location);
  const missing = ["x", "y"].find((name) => !names.includes(name));
  if (missing) throw new InputError(`the column ${missing} is missing`, remedy, location);
  return COLUMNS.filter((name) => names.includes(name)).map((name) => ({ name, optional: name === "sigma" }));
};

function outlineOf({ columns, lines }: NumberedTable, allRows: readonly number[], file: string): Outline {
  const gap = (a: number, b: number): number => Math.hypot(columns.x[a] - columns.x[b], columns.y[a] - columns.y[b]);
  // A closing point may differ from the first by the rounding of its digits.
  const closes =
    allRows.length > 1 && gap(allRows[0], allRows[allRows.length - 1]) <= 1e-3 * gap(allRows[0], allRows[1]);
  const rows = closes ? allRows.slice(0, -1) : allRows;
  if (rows.length < (closes ? 3 : 2)) {
    const remedy = "Give at least 3 points an obstacle, or 2 a crack, in order along its boundary";
    throw new InputError("the obstacle has too few points", remedy, { file, line: lines[rows[0]] });
  }
  const repeated = rows.find((row, at) => at > 0 && gap(row, rows[at - 1]) === 0);
  if (repeated !== undefined) {
    throw new InputError("the point repeats the one before it", "Remove it", { file, line: lines[repeated] });
  }
  const along = (column: Float64Array): number[] => rows.map((row) => column[row]);
  const sigma = columns.sigma && along(columns.sigma);
  return { x: along(columns.x), y: along(columns.y), ...(sigma?.every((value) => value >= 0) && { sigma }) };
}

/** A result's folder means its boundary. */
export const boundaryFile = (path: string): string =>
  existsSync(path) && statSync(path).isDirectory() ? join(path, "boundary.csv") : path;

/** Reads a CSV with the columns `obstacle,x,y,sigma`, of which `x,y` suffice, or a result's folder. */
export async function readBoundary(path: string): Promise<BoundaryFile> {
  const file = boundaryFile(path);
  const { origin, ...table } = await readDocument(file, (document) => readCsv(document, chooseColumns));
  const obstacles = new Map<number, number[]>();
  for (const row of table.lines.keys()) {
    const label = table.columns.obstacle?.[row] ?? 1;
    if (!obstacles.has(label)) obstacles.set(label, []);
    obstacles.get(label)?.push(row);
  }
  return { boundary: [...obstacles.values()].map((rows) => outlineOf(table, rows, file)), origin };
}
