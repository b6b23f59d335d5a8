import { quote } from "../measurements/reading/cells.js";
import { InputError, type InputLocation } from "../support/input-error.js";
import { nearestName, suggestName } from "../support/nearest-name.js";
import type { ValueKind } from "./values.js";

/** One key: what it takes and what it means. Flags, files and the documentation all come from these. */
export interface KeyDefinition<Value = unknown> extends ValueKind<Value> {
  readonly description: string;
  readonly default?: string | number;
  /** A data file may come from anywhere, so its header is never allowed to name other files or code. */
  readonly notIn?: readonly ("header" | "flag")[];
  /** Files older than the key may have such a line as a remark, so a value there that does not parse is passed over. */
  readonly mayBeComment?: boolean;
}

export type KeyDefinitions = Readonly<Record<string, KeyDefinition>>;

/** The definitions of an options type: the compiler holds the two together. */
export type DefinitionsOf<Options> = { readonly [Key in keyof Options]-?: KeyDefinition<NonNullable<Options[Key]>> };

/** Where a key was given. */
export type Locate = (key: string) => InputLocation | undefined;

function show(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (Array.isArray(value)) return "this list";
  if (value === null) return "empty";
  return typeof value === "object" || typeof value === "function" ? "this object" : String(value);
}

export function parseValue<Value>(
  key: string,
  kind: ValueKind<Value>,
  value: unknown,
  location?: InputLocation,
): Value {
  const parsed = kind.schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const nearest = typeof value === "string" && kind.choices ? nearestName(value, kind.choices) : undefined;
  const hint = nearest && kind.choices && kind.choices.length > 2 ? `; the nearest is "${nearest}"` : "";
  throw new InputError(`${key} cannot be ${show(value)}`, `It must be ${kind.expected}${hint}`, location);
}

export function unknownKey(key: string, known: readonly string[], location?: InputLocation): InputError {
  return new InputError(`the key ${quote(key)} is not known`, suggestName(key, known), location);
}

/** Validates the keys that are given, and refuses unknown ones. Defaults are not filled in. */
export function parseKeys<Options>(
  definitions: DefinitionsOf<Options>,
  given: object,
  locate?: Locate,
): Partial<Options> {
  const known = definitions as KeyDefinitions;
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  return Object.fromEntries(
    entries.map(([key, value]) => {
      if (!Object.hasOwn(known, key)) throw unknownKey(key, Object.keys(known), locate?.(key));
      return [key, parseValue(key, known[key], value, locate?.(key))];
    }),
  ) as Partial<Options>;
}
