import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { COMPARISON, type FolderKind, RECONSTRUCTION, removeOwnFiles } from "../../output/folder/contents.js";
import { removeIfEmpty } from "../../output/folder/disk.js";
import { digestIfReadable, fileDigest } from "../digest.js";
import { copyResult } from "./copy.js";

// An input's earlier results are folders numbered upward. Numbers keep their order where clocks do not.

function numbersIn(history: string): number[] {
  const names = existsSync(history) ? readdirSync(history) : [];
  const numbers = names.filter((name) => /^\d{4,}$/.test(name)).map(Number);
  return numbers.sort((a, b) => b - a);
}

const entry = (history: string, number: number): string => join(history, String(number).padStart(4, "0"));

export function newestKept(history: string): string | undefined {
  const [newest] = numbersIn(history);
  return newest === undefined ? undefined : entry(history, newest);
}

/** Adds the folder's result, unless an attempt that was cut off has done so. */
export function keep(folder: string, history: string, kind: FolderKind): void {
  const [newest = 0] = numbersIn(history);
  const isKept = digestIfReadable(join(entry(history, newest), kind.seal)) === fileDigest(join(folder, kind.seal));
  if (!isKept) copyResult(folder, entry(history, newest + 1), kind);
}

/** Drops all but the newest `count`. Files that a user has put among them stay. */
export function prune(history: string, count: number): void {
  for (const folder of numbersIn(history)
    .slice(count)
    .map((number) => entry(history, number))) {
    for (const kind of [RECONSTRUCTION, COMPARISON]) removeOwnFiles(folder, kind);
    removeIfEmpty(folder);
  }
  removeIfEmpty(history);
}
