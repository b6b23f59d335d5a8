import { readFileSync } from "node:fs";
import { errorCode } from "../../support/caught.js";
import { type Check, type Fields, having, isNumber, listOf } from "../../support/checks.js";
import { InputError } from "../../support/input-error.js";
import { isMapping } from "../../support/mapping.js";
import { parseObject } from "../text/json.js";

/** Coordinates `x` and `y` of one length. */
export const isPoints: Check = (value) => {
  const { x, y } = isMapping(value) ? value : { x: undefined, y: undefined };
  return [x, y].every(listOf(isNumber)) && (x as number[]).length === (y as number[]).length;
};

export const isMesh: Check = having({ vertices: listOf(isNumber), triangles: listOf(Number.isInteger) });

export function damaged(problem: string, file: string, line?: number): InputError {
  const remedy = "Restore it from a copy, or reconstruct into a new folder";
  return new InputError(`the stored result is damaged: ${problem}`, remedy, { file, line });
}

export function readStored(file: string): string {
  try {
    return readFileSync(file, "utf8");
  } catch (error) {
    if (errorCode(error) === "ENOENT") throw damaged("this file is missing", file);
    throw new InputError(`this file cannot be read (${errorCode(error)})`, "Check it and its permissions", { file });
  }
}

/** The object in `text`, once it is known to have the fields. Fields that are not listed pass as they are. */
export function parseChecked<T>(text: string, fields: Fields, file: string, line?: number): T {
  const value = parseObject(text);
  if (!value) throw damaged("this is not a whole JSON object", file, line);
  const faulty = Object.keys(fields).find((key) => !fields[key](value[key]));
  if (faulty) throw damaged(`"${faulty}" is missing or of the wrong type`, file, line);
  return value as T;
}
