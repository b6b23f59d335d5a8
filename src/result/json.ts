import { exactNumber } from "../support/format.js";
import { isMapping, type Mapping } from "../support/mapping.js";

function jsonNumber(value: number): string {
  if (Number.isNaN(value)) return "null";
  return exactNumber(value).replace("Infinity", "1e999");
}

/** JSON that `JSON.parse` turns back into the same numbers: `JSON.stringify` loses negative zero and the infinities. */
export function exactJson(value: unknown, indent = ""): string {
  if (typeof value === "number") return jsonNumber(value);
  if (typeof value !== "object" || value === null) return JSON.stringify(value) ?? "null";
  // Long lists of numbers are most of what is stored, and mostly hold none of those.
  if (Array.isArray(value) && value.every((item) => Number.isFinite(item) && !Object.is(item, -0)))
    return JSON.stringify(value);
  const isList = Array.isArray(value) || ArrayBuffer.isView(value);
  const items = isList
    ? Array.from(value as ArrayLike<unknown>, (item) => exactJson(item, indent))
    : Object.entries(value)
        .filter(([, item]) => item !== undefined)
        .map(([key, item]) => `${JSON.stringify(key)}:${indent && " "}${exactJson(item, indent)}`);
  const isFlat = !indent || items.length === 0 || (isList && typeof (value as unknown[])[0] === "number");
  const body = isFlat ? items.join(",") : `${`\n${items.join(",\n")}`.replaceAll("\n", `\n${indent}`)}\n`;
  return isList ? `[${body}]` : `{${body}}`;
}

/** A whole file, laid out for reading. */
export function jsonFile(value: unknown): string {
  return `${exactJson(value, "  ")}\n`;
}

/** The object that the text holds, or nothing if it holds anything else. */
export function parseObject(text: string): Mapping | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return isMapping(value) ? value : undefined;
  } catch {
    return undefined;
  }
}
