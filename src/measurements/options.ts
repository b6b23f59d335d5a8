import { InputError, type InputLocation } from "../support/input-error.js";
import { suggestName } from "../support/nearest-name.js";
import type { HeaderSetting } from "./measurements.js";
import { parseDecimal, quote } from "./reading/cells.js";
import { MOST_ROWS } from "./reading/limits.js";

/** Numbers, or text such as `0,90` or `0:5:355` (first, step, last). */
type AxisValues = number | readonly number[] | string;

/** What a file does not say about itself. `columns` and `axes` also take the text of their flags. */
export interface ReadOptions {
  /** What columns or arrays hold: by their names in the file, or as a list by position. `ignore` drops one. */
  readonly columns?: Readonly<Record<string, string>> | readonly string[] | string;
  /**
   * What varies along each dimension of a matrix, rows first. A single value holds for every sample, also of a table.
   * `null` takes the values from the file's array of that name.
   */
  readonly axes?: Readonly<Record<string, AxisValues | null>> | string;
  /** The worksheet of a workbook. */
  readonly sheet?: string;
  /** The array of a MATLAB or NumPy file that holds the values; a field of a struct as `target.E`. */
  readonly variable?: string;
  /** The path of a table of antenna positions, for a file that gives only their numbers. */
  readonly antennas?: string;
  /** The path of the same measurement without the object, to subtract. */
  readonly empty_scene?: string;
  /** The array that holds the empty scene's values: in `empty_scene`, or else in the measurement's own file. */
  readonly empty_variable?: string;
}

export interface Axis {
  readonly label: string;
  readonly values?: readonly number[];
}

/** Options in the one form that the readers take. */
export interface Reading extends Omit<ReadOptions, "columns" | "axes"> {
  readonly renamed: readonly (readonly [label: string, meaning: string])[];
  readonly byPosition?: readonly string[];
  readonly axes: readonly Axis[];
  /** The array of the same file that holds the other of the measurement and its empty scene. */
  readonly otherScene?: string;
}

const KEYS: readonly string[] = ["columns", "axes", "sheet", "variable", "antennas", "empty_scene", "empty_variable"];

const isText = (value: unknown): value is string => typeof value === "string" && value.trim() !== "";

const pairOf = (text: string): string[] => text.split(/=(?=[^=]*$)/).map((part) => part.trim());

function columnsFrom(
  given: NonNullable<ReadOptions["columns"]>,
  location?: InputLocation,
): Pick<Reading, "renamed" | "byPosition"> {
  const items =
    typeof given === "string"
      ? given.split(",").map(pairOf)
      : Array.isArray(given)
        ? given.map((name) => [name])
        : Object.entries(given ?? {});
  if (items.length > 0 && items.every((item) => isText(item.at(-1)) && item.length === items[0].length)) {
    return items[0].length === 1 ? { renamed: [], byPosition: items.flat() } : { renamed: items as [string, string][] };
  }
  const remedy = "Give pairs, such as Tx=incident_angle_deg,S21=value, or a name for every column in turn";
  throw new InputError("columns is not understood", remedy, location);
}

function expand(item: unknown): number[] {
  if (typeof item !== "string") return [typeof item === "number" ? item : Number.NaN];
  const parts = item.split(":").map((part) => parseDecimal(part.trim()));
  if (parts.length === 1) return parts;
  const [first, step, last] = parts.length === 2 ? [parts[0], 1, parts[1]] : parts;
  const steps = (last - first) / step;
  // A range must land on its end, which also catches first:last:step.
  if (parts.length > 3 || !(steps >= 1 - 1e-6 && steps < MOST_ROWS && Math.abs(steps - Math.round(steps)) < 1e-6))
    return [Number.NaN];
  return Array.from({ length: Math.round(steps) + 1 }, (_, index) => Number((first + index * step).toPrecision(15)));
}

function axesFrom(given: NonNullable<ReadOptions["axes"]>, location?: InputLocation): Axis[] {
  const entries = typeof given === "string" ? given.split(";").filter(isText).map(pairOf) : Object.entries(given ?? {});
  return entries.map(([label, listed]) => {
    if (listed === undefined || listed === null) return { label };
    const values = (typeof listed === "string" ? listed.split(",") : [listed].flat()).flatMap(expand);
    if (values.length > 0 && values.every(Number.isFinite)) return { label, values };
    const remedy =
      'Give numbers, or first:step:last, as in "incident_angle_deg=0,90; observation_angle_deg=0:5:355; k=3"';
    throw new InputError(`the values of ${quote(label)} in axes are not understood`, remedy, location);
  });
}

export function parseReadOptions(options: ReadOptions, locate?: (key: string) => InputLocation | undefined): Reading {
  const { columns, axes, ...others } = options;
  for (const [key, value] of Object.entries(others)) {
    if (!KEYS.includes(key)) throw new InputError(`the option ${quote(key)} is not known`, suggestName(key, KEYS));
    if (value !== undefined && !isText(value)) throw new InputError(`${key} is not text`, "Give a name", locate?.(key));
  }
  return {
    ...others,
    ...(columns === undefined ? { renamed: [] } : columnsFrom(columns, locate?.("columns"))),
    axes: axes === undefined ? [] : axesFrom(axes, locate?.("axes")),
  };
}

/** The axes that a matrix spans, as opposed to the values that hold throughout. */
export const varying = ({ axes }: Reading): Axis[] => axes.filter(({ values }) => values?.length !== 1);

/** Objects to the options among `keys` that are given, which a file of this kind has no use for. */
export function refuseUnused(reading: Reading, file: string, kind: string, keys: readonly (keyof ReadOptions)[]): void {
  const given = { ...reading, columns: reading.byPosition ?? reading.renamed[0], axes: reading.axes[0] };
  const key = keys.find((name) => given[name] !== undefined);
  if (key) throw new InputError(`${key} is not used: this is ${kind}`, "Remove it", { file });
}

/** Warns of options that a header states. A comment that starts with "columns" is too common to count. */
export const misplacedOptions = (header: readonly HeaderSetting[]): string[] =>
  header
    .filter(({ key }) => key !== "columns" && KEYS.includes(key))
    .map(({ key }) => `A header cannot set ${key}: give it as a flag or in a pipeline file.`);
