import { join } from "node:path";
import { digestOf } from "../digest.js";

// What jobs keep in a pipeline's `out`, beside the results.

export const STATE: string = ".unscatter";
export const HISTORY: string = ".history";
export const SUMMARY_FILES: Readonly<Record<"table" | "page", string>> = { table: "summary.csv", page: "summary.html" };

export const statePath = (out: string, ...names: readonly string[]): string => join(out, STATE, ...names);

/** Names the folder of each input. A pass writes it before it gives any job. */
export const indexPath = (out: string): string => statePath(out, "folders.json");

const fileNameOf = (input: string): string => digestOf(input).slice(0, 24);

export const recordPath = (out: string, input: string): string =>
  statePath(out, "records", `${fileNameOf(input)}.json`);
export const lockPath = (out: string, input: string): string => statePath(out, "locks", fileNameOf(input));
/** Where a result grows until it is whole. */
export const workPath = (out: string, input: string): string => statePath(out, "work", fileNameOf(input));
export const historyPath = (out: string, folder: string): string => join(out, HISTORY, folder);

/** A relative path with forward slashes that cannot climb. */
export function isPathBelow(path: string): boolean {
  if (path.includes("\0")) return false;
  return path.split(process.platform === "win32" ? /[/\\:]/ : "/").every((name) => !["", ".", ".."].includes(name));
}
