import { mkdirSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import type * as z from "zod/mini";
import { writeAtomically } from "../../output/folder/disk.js";
import { jsonFile, parseObject } from "../../result/json.js";
import { errorCode } from "../../support/caught.js";
import { InputError } from "../../support/input-error.js";

/** Of the files in the state folder. A release that raises it goes on reading every earlier one. */
const STATE_FORMAT: number = 1;

/** Nothing for a file that is missing or damaged: all state can be made again, at the price of redoing work. */
export function readState<State>(file: string, schema: z.ZodMiniType<State>): State | undefined {
  let text: string;
  try {
    text = readFileSync(file, "utf8");
  } catch (error) {
    if (errorCode(error) === "ENOENT" || errorCode(error) === "ENOTDIR") return undefined;
    throw error;
  }
  const state = parseObject(text);
  if (Number(state?.format_version) > STATE_FORMAT) {
    const problem = `format_version ${state?.format_version} is newer than the ${STATE_FORMAT} that this program reads`;
    throw new InputError(problem, "Upgrade unscatter", { file });
  }
  return schema.safeParse(state).data;
}

/** The caller holds the lock that guards the file. */
export function writeState(file: string, state: object): void {
  mkdirSync(dirname(file), { recursive: true });
  writeAtomically(file, jsonFile({ format_version: STATE_FORMAT, ...state }));
}
