import { parse } from "csv-parse/sync";
import { InputError } from "../../support/input-error.js";
import { UNCOMPUTED } from "./cells.js";
import { isMissing, parseCell } from "./numbers.js";

/** A line of a table that is not blank. */
export interface Row {
  /** Counted from 1. */
  readonly line: number;
  /** None if it is a comment. */
  readonly cells: readonly string[];
  /** Without its `#` or `%`. */
  readonly comment?: string;
}

export const SPACES: string = " ";

/** By preference: a comma may also be a decimal mark. */
export const SEPARATORS: Readonly<Record<string, string>> = {
  "\t": "tabs",
  ";": "semicolons",
  "|": "bars",
  [SPACES]: "spaces",
  ",": "commas",
};

/** Spreadsheets pad every line with separators, and DOS ends a file with Ctrl-Z. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: see above
const BLANK = /^(?:[\s,;\x1a]|"")*$/;
const COMMENT = /^\s*"?[#%]/;
/** A row whose first cell is an error such as #DIV/0! or #N/A, in any language, is not a comment. */
const SPREADSHEET_ERROR = /^\s*"?#(#+|[\p{Lu}¡¿][\p{Lu}\d/.]*[!?]?)"?\s*[,;\t]\s*"?[-+.\d#]/u;
const OPEN_QUOTE = /(?:^|[,;\t]) *"[^"]*(?:""[^"]*)*$/;
/** A quoted cell, or a word with any brackets after it: `Phase (deg)`, `(1, 2)` and `1 + 2i` are one cell each. */
const WORD =
  /"[^"]*"|\([^()]{0,80}\)(?!\S)|\S+(?: [+-] +[\d.]\S*[ij](?!\S)| [[(]\D[^()[\]\d]{0,20}[\])]| \[1\/\w+\])?/g;

export const isBlank = (line: string): boolean => BLANK.test(line);

/** The text of a comment, without its mark and padding; undefined for any other line. */
export function commentOf(line: string): string | undefined {
  if (!COMMENT.test(line) || SPREADSHEET_ERROR.test(line)) return undefined;
  let end = line.length;
  for (; isBlank(line[end - 1]) || /^[,;\t]""$/.test(line.slice(end - 3, end)); ) end -= line[end - 1] === '"' ? 2 : 1;
  const text = line.slice(0, end).trimStart();
  return (text.startsWith('"') ? text.replaceAll('"', "") : text).replace(/^[#%]+/, "").trim();
}

/** Whether a quoted cell goes on in the next line. */
export const opensQuote = (line: string): boolean =>
  line.includes('"') && line.split('"').length % 2 === 0 && OPEN_QUOTE.test(line);

/** The cells of each line, or nothing if their quotation marks do not pair up. */
export function splitLines(lines: readonly string[], separator: string): string[][] | undefined {
  if (separator === SPACES) {
    return lines.map((line) =>
      /["([ij]/.test(line)
        ? (line.match(WORD) ?? []).map((cell) => cell.replace(/^"(.*)"$/, "$1"))
        : line.trim().split(/\s+/),
    );
  }
  const text = lines.join("\n");
  const options = { delimiter: separator, record_delimiter: "\n", relax_column_count: true, relax_quotes: true };
  try {
    // Trimming is slow, and matters only before a quotation mark.
    const records: string[][] = parse(text, { ...options, trim: / "|" /.test(text) && separator !== "\t" });
    return records.length === lines.length ? records : undefined;
  } catch {
    return undefined;
  }
}

export const splitLine = (line: string, separator: string): string[] => splitLines([line], separator)?.[0] ?? [line];

export const strayQuote = (file: string, line: number): InputError =>
  new InputError("a quotation mark is out of place", "Put quotes around a whole cell, or remove them", { file, line });

/** Empty cells at the end of a row are padding. */
export const filledWidth = (cells: readonly string[]): number => cells.findLastIndex((cell) => cell.trim() !== "") + 1;

export function countCells(cells: readonly string[]): { readonly numbers: number; readonly words: number } {
  const filled = cells.filter((cell) => !isMissing(cell));
  const numbers = filled.filter((cell) => cell === UNCOMPUTED || parseCell(cell)).length;
  return { numbers, words: filled.length - numbers };
}

/** A few lines spread over the lower half, most of which lie below any title and above any footer. */
export function lowerSample<Line>(lines: readonly Line[]): Line[] {
  const lower = lines.slice(lines.length >> 1).reverse();
  const step = Math.ceil(lower.length / 8);
  return lower.filter((_, at) => at % step === 0);
}
