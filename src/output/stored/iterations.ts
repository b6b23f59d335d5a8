import { appendFileSync, existsSync } from "node:fs";
import { join } from "node:path";
import * as z from "zod/mini";
import { forms } from "../../kinds/registry.js";
import { exactJson, parseObject } from "../../result/json.js";
import type { IterationRecord } from "../../result/result.js";
import type { StoredFields } from "../../result/validate.js";
import { parseChecked, readStored, storedNumber, storedNumbers } from "../../result/validate.js";

export const ITERATIONS_FILE = "iterations.jsonl";

export const RECORD_FIELDS: StoredFields = {
  iteration: storedNumber,
  leg: storedNumber,
  stage: z.string(),
  misfit: storedNumber,
  seconds: storedNumber,
  shift_to_truth: z.optional(storedNumbers),
  ...Object.fromEntries(forms.map(({ field, schema }) => [field, z.optional(schema)])),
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
  return lines.map((line, index) => parseChecked(line, RECORD_FIELDS, file, index + 1));
}
