import type { MediumImage } from "../../geometry/medium/medium.js";
import { csvText } from "../../result/csv.js";
import { readStoredTable } from "../../result/tables.js";
import { damagedResult } from "../../result/validate.js";

export const MEDIUM_FILE: string = "medium.csv";
const COLUMNS: readonly string[] = ["x", "y", "index_squared"];

export function mediumCsv({ x, y, index_squared: re, index_squared_im: im }: MediumImage): string {
  const rows = re.map((value, at) => [x[at % x.length], y[Math.floor(at / x.length)], value, ...(im ? [im[at]] : [])]);
  return csvText([...COLUMNS, ...(im ? ["index_squared_im"] : [])], rows);
}

export function readStoredMedium(file: string): MediumImage {
  const table = readStoredTable(file, COLUMNS);
  const [x, y] = [table.x, table.y].map((column) => [...new Set(column)]);
  const { index_squared: re, index_squared_im: im } = table;
  if (x.length * y.length !== re.length || !re.every(Number.isFinite))
    throw damagedResult("the grid is incomplete", file);
  return { x, y, index_squared: [...re], ...(im && { index_squared_im: [...im] }) };
}
