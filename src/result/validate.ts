import { readFileSync } from "node:fs";
import * as z from "zod/mini";
import { errorCode } from "../support/caught.js";
import { InputError } from "../support/input-error.js";
import { parseObject } from "./json.js";

/** A stored number may be infinite. */
export const storedNumber: z.ZodMiniType<number> = z.custom((value) => typeof value === "number");
export const storedNumbers: z.ZodMiniType<number[]> = z.array(storedNumber);
export const storedPointList: z.ZodMiniType = z
  .object({ x: storedNumbers, y: storedNumbers })
  .check(z.refine(({ x, y }) => x.length === y.length));
export const storedMesh: z.ZodMiniType = z.object({ vertices: storedNumbers, triangles: z.array(z.int()) });

export type StoredFields = Readonly<Record<string, z.ZodMiniType>>;

export function damagedResult(problem: string, file: string, line?: number): InputError {
  const remedy = "Restore it from a copy, or reconstruct into a new folder";
  return new InputError(`the stored result is damaged: ${problem}`, remedy, { file, line });
}

export function readStored(file: string): string {
  try {
    return readFileSync(file, "utf8");
  } catch (error) {
    if (errorCode(error) === "ENOENT") throw damagedResult("this file is missing", file);
    throw new InputError(`this file cannot be read (${errorCode(error)})`, "Check it and its permissions", { file });
  }
}

/** The object in `text`, once it is known to have the fields. Fields that are not listed pass as they are. */
export function parseChecked<T>(text: string, fields: StoredFields, file: string, line?: number): T {
  const value = parseObject(text);
  if (!value) throw damagedResult("this is not a whole JSON object", file, line);
  const faulty = Object.keys(fields).find((key) => !fields[key].safeParse(value[key]).success);
  if (faulty) throw damagedResult(`"${faulty}" is missing or of the wrong type`, file, line);
  return value as T;
}
