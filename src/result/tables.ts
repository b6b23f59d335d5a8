import type { Table } from "../measurements/measurements.js";
import { cellOf, channelCode, lettersOf } from "../support/channels.js";
import { type Cell, csvText } from "./csv.js";
import { damagedResult, readStored } from "./validate.js";

export function tableCsv(table: Table): string {
  const columns = Object.entries(table);
  function* rows(): Generator<Cell[]> {
    for (let row = 0; row < (columns[0]?.[1].length ?? 0); row++)
      yield columns.map(([name, column]) => cellOf(name, column[row]));
  }
  return csvText(Object.keys(table), rows());
}

/** Reads what `tableCsv` writes. An empty cell is NaN. */
export function readStoredTable(file: string, required: readonly string[]): Table {
  const [header, ...lines] = readStored(file).split(/\r?\n/);
  if (lines.pop() !== "") throw damagedResult("the last line is cut off", file);
  const names = header.split(",");
  const missing = required.find((name) => !names.includes(name));
  if (missing) throw damagedResult(`the column "${missing}" is missing`, file, 1);
  const columns = names.map(() => new Float64Array(lines.length));
  lines.forEach((line, row) => {
    const cells = line.split(",");
    if (cells.length !== names.length)
      throw damagedResult(`${cells.length} cells for ${names.length} columns`, file, row + 2);
    cells.forEach((cell, column) => {
      const value = lettersOf(names[column]) ? channelCode(names[column], cell) : Number(cell || "NaN");
      if (Number.isNaN(value) && cell && cell !== "NaN")
        throw damagedResult(`"${names[column]}" is no number`, file, row + 2);
      columns[column][row] = value;
    });
  });
  return Object.fromEntries(names.map((name, column) => [name, columns[column]]));
}
