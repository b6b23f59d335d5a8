import { isMapping } from "./mapping.js";

// Tests of what was read back from a file or a queue.

export type Check = (value: unknown) => boolean;
export type Fields = Readonly<Record<string, Check>>;

export const isNumber: Check = (value) => typeof value === "number";
export const isText: Check = (value) => typeof value === "string";
export const isFlag: Check = (value) => typeof value === "boolean";

export function optional(check: Check): Check {
  return (value) => value === undefined || check(value);
}

export function listOf(check: Check): Check {
  return (value) => Array.isArray(value) && value.every(check);
}

export function having(fields: Fields): Check {
  return (value) => isMapping(value) && Object.entries(fields).every(([key, check]) => check(value[key]));
}
