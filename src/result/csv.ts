import { printable } from "../support/escape.js";
import { exactNumber } from "../support/format.js";

export type Cell = string | number | boolean | undefined;

function csvCell(cell: Cell): string {
  if (typeof cell === "number") return exactNumber(cell);
  // A leading apostrophe keeps a spreadsheet from reading text as a formula.
  const text = printable(String(cell ?? "")).replace(/^(?=\s*[=+\-@])/, "'");
  // Spreadsheets in many countries split at semicolons.
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Numbers keep their full precision, and text stays text. */
export function csvText(header: readonly string[], rows: Iterable<readonly Cell[]>): string {
  const line = (cells: readonly Cell[]): string => `${cells.map(csvCell).join(",")}\n`;
  return line(header) + Array.from(rows, line).join("");
}
