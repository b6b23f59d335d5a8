import { posix } from "node:path";
import type { Archive } from "../zip.js";
import { type Attributes, RichText, visit } from "./xml.js";

// The parts of a workbook are those of ECMA-376, SpreadsheetML.

export interface Workbook {
  readonly file: string;
  readonly archive: Archive;
  readonly sheets: readonly { readonly name: string; readonly member: string; readonly isHidden: boolean }[];
  readonly sharedTexts: readonly string[];
  /** By the index of a cell's style. */
  readonly isDateStyle: readonly boolean[];
  /** Its writer left the formulas to the program that opens it. */
  readonly awaitsCalculation: boolean;
}

export const WORKBOOK: string = "xl/workbook.xml";
/** The built-in formats of dates and times: Western, East Asian and Thai. */
const DATE_FORMAT = /^(1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]|7[1-9]|8[01])$/;

async function tagsOf(archive: Archive, member: string, wanted: RegExp, file: string): Promise<[string, Attributes][]> {
  const found: [string, Attributes][] = [];
  await visit(archive, member, { open: (tag, attributes) => wanted.test(tag) && found.push([tag, attributes]) }, file);
  return found;
}

async function readSharedTexts(archive: Archive, member: string, file: string): Promise<string[]> {
  const [texts, runs] = [[] as string[], new RichText()];
  const close = (tag: string, text: string): unknown =>
    tag === "si" ? texts.push(runs.take()) : runs.close(tag, text);
  await visit(archive, member, { open: (tag) => runs.open(tag), close }, file);
  return texts;
}

async function readDateStyles(archive: Archive, member: string, file: string): Promise<boolean[]> {
  const tags = await tagsOf(archive, member, /^(numFmt|cellXfs|xf)$/, file);
  const codes = new Map(
    tags.filter(([tag]) => tag === "numFmt").map(([, format]) => [format.numFmtId, format.formatCode]),
  );
  const styles = tags.slice(tags.findIndex(([tag]) => tag === "cellXfs")).filter(([tag]) => tag === "xf");
  return styles.map(([, { numFmtId = "0" }]) => {
    const code = codes
      .get(numFmtId)
      ?.slice(0, 255)
      .replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, "");
    return code === undefined ? DATE_FORMAT.test(numFmtId) : /[dmyhs]/i.test(code);
  });
}

export async function openWorkbook(archive: Archive, file: string): Promise<Workbook> {
  const links = (await tagsOf(archive, "xl/_rels/workbook.xml.rels", /^Relationship$/, file)).map(([, link]) => link);
  const memberOf = (matches: (link: Attributes) => boolean | undefined): string =>
    posix.resolve("/xl", links.find(matches)?.Target ?? "").slice(1);
  const sheets = (await tagsOf(archive, WORKBOOK, /^sheet$/, file)).map(([, sheet]) => {
    const id = Object.entries(sheet).find(([key]) => key.endsWith(":id"))?.[1];
    return {
      name: sheet.name ?? "",
      member: memberOf(({ Id }) => Id === id),
      isHidden: /hidden/i.test(sheet.state ?? ""),
    };
  });
  const sharedTexts = await readSharedTexts(
    archive,
    memberOf(({ Type }) => Type?.endsWith("/sharedStrings")),
    file,
  );
  const isDateStyle = await readDateStyles(
    archive,
    memberOf(({ Type }) => Type?.endsWith("/styles")),
    file,
  );
  const calculation = await tagsOf(archive, WORKBOOK, /^calcPr$/, file);
  const awaitsCalculation = calculation.some(([, { fullCalcOnLoad }]) => ["1", "true"].includes(fullCalcOnLoad ?? ""));
  return { file, archive, sheets, sharedTexts, isDateStyle, awaitsCalculation };
}
