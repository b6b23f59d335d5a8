import { fileURLToPath } from "node:url";
import * as z from "zod/mini";
import { shortened } from "./format.js";
import { InputError } from "./input-error.js";
import { isMapping } from "./mapping.js";

// Types do not hold a caller in JavaScript, so each public function checks what it is given.

const hasMethod = (value: unknown, name: string): boolean => typeof Object(value)[name] === "function";

export const isTypedArray = (value: unknown): value is Float64Array => ArrayBuffer.isView(value) && "length" in value;

function described(value: unknown): string {
  if (value === undefined) return "missing";
  if (typeof value === "string") return `the text ${JSON.stringify(shortened(value, 60))}`;
  if (typeof value === "function") return "a function";
  if (Array.isArray(value) || isTypedArray(value)) return `a list of ${value.length}`;
  if (!isMapping(value)) return String(value);
  if (hasMethod(value, "subscribe")) return "a stream of events";
  if (typeof value.type === "string") return `an event of the type "${value.type}"`;
  const keys = Object.keys(value).join(", ");
  return keys ? `an object with ${shortened(keys, 60)}` : "an object without keys";
}

/** Refuses a value by the first part of it that fails. The remedy is that part's message in the schema, or else this. */
export function requireArgument(name: string, value: unknown, schema: z.ZodMiniType, remedy: string): void {
  // A promise would pass for options that set nothing.
  if (!(value instanceof Promise) && schema.safeParse(value).success) return;
  const { path = [], message = remedy } = schema.safeParse(value, { error: () => remedy }).error?.issues[0] ?? {};
  let [place, part] = [name, value];
  for (const key of path) {
    if (hasMethod(part, "then")) break;
    place += typeof key === "number" ? `[${key}]` : `.${String(key)}`;
    part = Object(part)[key];
  }
  if (hasMethod(part, "then")) throw new InputError(`${place} is a promise`, "Await it first");
  throw new InputError(`${place} is ${described(part)}`, message);
}

/** An object that holds its keys as its own properties, which a `Map` does not. */
export const keyed: z.ZodMiniType = z.custom((value) => isMapping(value) && !(Symbol.iterator in value));

/** Optional keys, or in their place the index that `map` hands to its callback. */
export const keyedOrIndex: z.ZodMiniType = z.union([keyed, z.int()]);

export const callable = (remedy: string): z.ZodMiniType => z.custom((value) => typeof value === "function", remedy);

export const positiveNumber = (remedy: string): z.ZodMiniType => z.number(remedy).check(z.positive(remedy));

/** A plain or a typed array of finite numbers, of a length that `fits`. */
export function numberList(fits: (length: number) => boolean, remedy?: string): z.ZodMiniType {
  return z.custom(
    (list) => (Array.isArray(list) || isTypedArray(list)) && fits(list.length) && list.every(Number.isFinite),
    remedy,
  );
}

const pathText: z.ZodMiniType = z.string().check(z.regex(/^[^\0]*$/));

/** A path as text. Like Node's own functions, it takes a file URL or a buffer too. */
export function pathArgument(name: string, given: unknown): string {
  const isFileUrl = given instanceof URL && given.protocol === "file:" && given.host === "";
  const path = isFileUrl ? fileURLToPath(given) : given instanceof URL || Buffer.isBuffer(given) ? `${given}` : given;
  requireArgument(name, path, pathText, "Give a path, as text");
  return path as string;
}
