import { existsSync } from "node:fs";
import { join } from "node:path";
import type { MediumImage } from "../../geometry/medium/medium.js";
import { type ColumnChooser, readCsv } from "../../measurements/reading/csv.js";
import { readDocument } from "../../measurements/reading/document.js";
import type { NumberedTable } from "../../measurements/reading/table-builder.js";
import type { MediumFile } from "../../settings/settings.js";
import { InputError } from "../../support/input-error.js";

const REQUIRED: readonly string[] = ["x", "y", "index_squared"];

/** The table has no column `index_squared`, so it may be a boundary. */
export class NoMedium extends InputError {}

const chooseColumns: ColumnChooser = (names, location) => {
  const missing = REQUIRED.findLast((name) => !names.includes(name));
  const Fault = missing === "index_squared" ? NoMedium : InputError;
  if (missing) throw new Fault(`the column ${missing} is missing`, "Name the columns x,y,index_squared", location);
  return [...REQUIRED, "index_squared_im"]
    .filter((name) => names.includes(name))
    .map((name) => ({ name, optional: false }));
};

/** A grid this many times larger than its rows is scattered points. */
const MOST_GAPS: number = 100;

function imageOf({ columns, lines }: NumberedTable, file: string): MediumImage {
  const [x, y] = [columns.x, columns.y].map((column) => [...new Set(column)].sort((a, b) => a - b));
  if (x.length < 2 || y.length < 2 || x.length * y.length > MOST_GAPS * lines.length)
    throw new InputError("the points are not on a grid", "Give rows that share their values of x and of y", { file });
  const [columnOf, rowOf] = [x, y].map((axis) => new Map(axis.map((value, index) => [value, index])));
  const places = Array.from(
    columns.x,
    (value, row) => (rowOf.get(columns.y[row]) ?? 0) * x.length + (columnOf.get(value) ?? 0),
  );
  const seen = new Set<number>();
  const repeated = places.findIndex((at) => seen.size === seen.add(at).size);
  if (repeated >= 0)
    throw new InputError("the point is given twice", "Remove one row", { file, line: lines[repeated] });
  const spread = (column: Float64Array, background: number): number[] => {
    const values = new Array<number>(x.length * y.length).fill(background);
    for (const [row, at] of places.entries()) values[at] = column[row];
    return values;
  };
  const { index_squared: re, index_squared_im: im } = columns;
  return { x, y, index_squared: spread(re, 1), ...(im && { index_squared_im: spread(im, 0) }) };
}

/** The image in a result's folder, if it has one. */
export function storedMediumFile(folder: string): string | undefined {
  return existsSync(join(folder, "medium.csv")) ? join(folder, "medium.csv") : undefined;
}

/**
 * Reads a CSV with the columns `x,y,index_squared` and perhaps `index_squared_im`, or a result's folder. Points of the
 * grid that have no row are background.
 */
export async function readMedium(path: string): Promise<MediumFile> {
  const file = storedMediumFile(path) ?? path;
  const { origin, ...table } = await readDocument(file, (document) => readCsv(document, chooseColumns));
  return { medium: imageOf(table, file), origin };
}
