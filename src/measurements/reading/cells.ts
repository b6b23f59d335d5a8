import { lettersOf } from "../../support/channels.js";
import { InputError, type InputLocation } from "../../support/input-error.js";

/** An unsigned decimal number. `Number` alone would also take "", "0x1f" and "Infinity". */
export const UNSIGNED: string = String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?`;
const DECIMAL = new RegExp(`^[+-]?${UNSIGNED}$`);

/** The number that the text spells, or NaN. */
export const parseDecimal = (text: string): number => (DECIMAL.test(text) ? Number(text) : Number.NaN);

/** A name as the formats spell it: lower case, with underscores between its words. */
export const canonicalName = (name: string): string =>
  name
    .trim()
    .toLowerCase()
    .replace(/[\s-]+/g, "_");

/** The user's text for a message: quoted, short and free of control characters. */
export function quote(text: string): string {
  return `"${(text.length > 60 ? `${text.slice(0, 60)}...` : text).replace(/\p{Cc}/gu, " ")}"`;
}

export const notALetter = (cell: string, column: string, location: InputLocation): InputError =>
  new InputError(
    `${quote(cell)} is not a kind of ${column}`,
    `Write one of: ${lettersOf(column)?.join(", ")}`,
    location,
  );

/** Stands in a sheet's cell for a formula that has no result yet. */
export const UNCOMPUTED: string = "(a formula that was never computed)";

export function notANumber(cell: string, location: InputLocation): InputError {
  if (cell === UNCOMPUTED) {
    const remedy = "Open the workbook in a spreadsheet program, recalculate it and save it";
    return new InputError("the cell's formula was never computed", remedy, location);
  }
  if (cell === "") return new InputError("the cell is empty", "Fill it in or remove the row", location);
  if (/^[+-]?(nan|inf|infinity|n\/?a|null)$/i.test(cell) || DECIMAL.test(cell)) {
    return new InputError(`${quote(cell)} is not a finite number`, "Mend it or remove the row", location);
  }
  const remedy = "Write a plain number with no unit and no grouping of digits, such as -1.5e-3";
  return new InputError(`${quote(cell)} is not a number`, remedy, location);
}
