import type { MediumImage } from "../../geometry/medium/medium.js";
import { type Check, having, isNumber, listOf } from "../../support/checks.js";
import { csvText } from "../text/csv.js";
import { readTable } from "./tables.js";
import { damaged } from "./validate.js";

export const MEDIUM_FILE: string = "medium.csv";
const COLUMNS: readonly string[] = ["x", "y", "index_squared"];

export const isImage: Check = having(Object.fromEntries(COLUMNS.map((name) => [name, listOf(isNumber)])));

export function mediumCsv({ x, y, index_squared: re, index_squared_im: im }: MediumImage): string {
  const rows = re.map((value, at) => [x[at % x.length], y[Math.floor(at / x.length)], value, ...(im ? [im[at]] : [])]);
  return csvText([...COLUMNS, ...(im ? ["index_squared_im"] : [])], rows);
}

export function readStoredMedium(file: string): MediumImage {
  const table = readTable(file, COLUMNS);
  const [x, y] = [table.x, table.y].map((column) => [...new Set(column)]);
  const { index_squared: re, index_squared_im: im } = table;
  if (x.length * y.length !== re.length || !re.every(Number.isFinite)) throw damaged("the grid is incomplete", file);
  return { x, y, index_squared: [...re], ...(im && { index_squared_im: [...im] }) };
}
