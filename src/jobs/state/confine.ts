import { existsSync, readdirSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { lockBeside } from "../../output/folder/claim.js";
import { realPath, UNFINISHED_SUFFIX } from "../../output/folder/disk.js";
import { retired, stagingBeside } from "../../output/folder/replace.js";
import type { Job } from "../job.js";
import { historyPath, lockPath, recordPath, workPath } from "./layout.js";

/** Compares names only: both paths must be absolute and free of links. */
export const isWithin = (top: string, path: string): boolean =>
  path === top || path.startsWith(top.endsWith(sep) ? top : top + sep);

/** A path, or a link anywhere below it, that leads out of the root. Where a broken link leads cannot be told. */
function escapeFrom(root: string, path: string, visited: Set<string>): string | undefined {
  let real: string;
  try {
    real = realPath(path);
  } catch {
    return path;
  }
  if (!isWithin(root, real)) return path;
  if (visited.has(real) || !existsSync(real) || !statSync(real).isDirectory()) return undefined;
  visited.add(real);
  for (const entry of readdirSync(real, { withFileTypes: true })) {
    const found = entry.isFile() ? undefined : escapeFrom(root, join(real, entry.name), visited);
    if (found) return found;
  }
  return undefined;
}

/** A place where the job might write and that is not below `root`, itself free of links. */
export function placeOutside(root: string, { out, input, folder }: Job): string | undefined {
  const visited = new Set<string>();
  const firstOutside = (paths: readonly string[]): string | undefined =>
    paths.map((path) => escapeFrom(root, path, visited)).find(Boolean);
  const [result, record] = [join(out, folder), recordPath(out, input)];
  const state = [record, record + UNFINISHED_SUFFIX, lockPath(out, input), workPath(out, input)];
  const beside = (real: string): string[] => [
    stagingBeside(real),
    retired(real),
    lockBeside(real),
    real + UNFINISHED_SUFFIX,
  ];
  return firstOutside([result, historyPath(out, folder), ...state]) ?? firstOutside(beside(realPath(result)));
}
