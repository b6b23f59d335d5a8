import { appendFileSync, existsSync } from "node:fs";
import { join } from "node:path";
import type { IterationRecord } from "../../pipeline/result.js";
import { type Fields, isNumber, isText, listOf, optional } from "../../support/checks.js";
import { exactJson, parseObject } from "../text/json.js";
import { isImage } from "./medium.js";
import { isMesh, isPoints, parseChecked, readStored } from "./validate.js";

export const ITERATIONS_FILE = "iterations.jsonl";

const RECORD: Fields = {
  iteration: isNumber,
  leg: isNumber,
  stage: isText,
  misfit: isNumber,
  seconds: isNumber,
  boundary: optional(listOf(isPoints)),
  medium: optional(isImage),
  surface: optional(listOf(isMesh)),
};

export function iterationLine(record: IterationRecord): string {
  return `${exactJson(record)}\n`;
}

export function appendIteration(folder: string, record: IterationRecord): void {
  appendFileSync(join(folder, ITERATIONS_FILE), iterationLine(record));
}

/** The iterates in a folder, finished or not; none if it has no such file. A last line that was cut off is left out. */
export function readIterations(folder: string): IterationRecord[] {
  const file = join(folder, ITERATIONS_FILE);
  if (!existsSync(file)) return [];
  const lines = readStored(file).split("\n");
  if (!parseObject(lines[lines.length - 1])) lines.pop();
  return lines.map((line, index) => parseChecked(line, RECORD, file, index + 1));
}
