import { InputError } from "../../../support/input-error.js";
import { suggestName } from "../../../support/nearest-name.js";
import { quote, UNCOMPUTED } from "../../reading/cells.js";
import { type Document, openRows } from "../../reading/document.js";
import { commentOf, countCells, filledWidth, type Row } from "../../reading/rows.js";
import { damaged } from "../../reading/source.js";
import type { Workbook } from "./workbook.js";
import { type Attributes, RichText, visitInSteps } from "./xml.js";

const MOST_COLUMNS = 16_384;

/** From the letters of a reference such as `AB12`, counted from 0. */
const columnOf = (reference: string): number =>
  [...reference.replace(/\d+$/, "")].reduce((column, letter) => 26 * column + letter.charCodeAt(0) - 64, 0) - 1;

function textOf(
  { sharedTexts, isDateStyle, awaitsCalculation }: Workbook,
  { t: type = "n", s: style }: Attributes,
  value: string,
  hasFormula: boolean,
): string {
  // Libraries that write formulas store no result, or a zero in its place.
  if (hasFormula && type === "n" && (value === "" || (awaitsCalculation && Number(value) === 0))) return UNCOMPUTED;
  if (value === "") return "";
  if (type === "s") return sharedTexts[Number(value)] ?? "(lost text)";
  if (type === "b") return value === "0" ? "FALSE" : "TRUE";
  // A spreadsheet may take 1.5 for the first of May, and store the number of that day.
  return type === "n" && isDateStyle[Number(style ?? 0)] ? "(a date)" : value;
}

async function* rowsOf(workbook: Workbook, member: string): AsyncGenerator<Row[]> {
  const { archive, file } = workbook;
  const inline = new RichText();
  const rows: Row[] = [];
  let cells: string[] = [];
  let cell: Attributes = {};
  let hasFormula = false;
  let [line, column, value, width] = [0, 0, "", 0];
  const open = (tag: string, attributes: Attributes): void => {
    if (tag === "row") [line, column, cells] = [Number(attributes.r ?? line + 1), -1, []];
    else if (tag === "c") [cell, value, column] = [attributes, "", attributes.r ? columnOf(attributes.r) : column + 1];
    else if (tag === "f") hasFormula = true;
    else inline.open(tag);
  };
  const endCell = (): void => {
    if (!(column >= 0 && column < MOST_COLUMNS)) throw damaged(file, "a cell lies outside its sheet");
    const text = textOf(workbook, cell, value + inline.take(), hasFormula);
    hasFormula = false;
    if (text !== "") cells[column] = text;
  };
  const endRow = (): void => {
    // A sheet leaves out its empty cells, so no row is too short.
    width = Math.max(width, cells.length);
    const full = Array.from({ length: width }, (_, at) => cells[at] ?? "");
    const comment = /^\s*[#%]/.test(full.find(Boolean) ?? "") ? commentOf(full.join("\t")) : undefined;
    if (filledWidth(full) > 0) rows.push({ line, cells: comment === undefined ? full : [], comment });
  };
  const close = (tag: string, text: string): void => {
    if (tag === "v") value = text;
    else if (tag === "c") endCell();
    else if (tag === "row") endRow();
    else inline.close(tag, text);
  };
  for await (const _ of visitInSteps(archive, member, { open, close }, file)) yield rows.splice(0);
}

/** The sheet of that name, or else the only visible one that holds a table of numbers. */
export async function openSheet(workbook: Workbook, wanted?: string): Promise<Document> {
  const { file, sheets } = workbook;
  const candidates = sheets.filter(({ name, isHidden }) =>
    wanted ? name.toLowerCase() === wanted.toLowerCase() : !isHidden,
  );
  if (wanted && candidates.length === 0) {
    throw new InputError(
      `no sheet is named ${quote(wanted)}`,
      suggestName(
        wanted,
        sheets.map(({ name }) => name),
      ),
      { file },
    );
  }
  const tables: (Document & { name: string })[] = [];
  for (const { name, member } of candidates) {
    const rows = await openRows(rowsOf(workbook, member));
    if (candidates.length > 1 && !rows.opening.some(({ cells }) => countCells(cells).numbers > 1)) continue;
    tables.push({ name, path: file, notes: [`Read the sheet ${quote(name)} of an Excel workbook.`], ...rows });
    if (tables.length > 1) {
      const remedy = `Set sheet to one of: ${candidates.map((sheet) => quote(sheet.name)).join(", ")}`;
      throw new InputError("several sheets hold numbers", remedy, { file });
    }
  }
  if (tables.length === 0) throw new InputError("no sheet holds a table of numbers", "Check the export", { file });
  return tables[0];
}
