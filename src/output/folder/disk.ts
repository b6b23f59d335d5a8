import { closeSync, fsyncSync, lstatSync, openSync, realpathSync, renameSync, rmdirSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { errorCode } from "../../support/caught.js";

/** Ends the name of a file that is still being written. */
export const UNFINISHED_SUFFIX = ".unscatter-tmp";

/** Unlike `existsSync`, this sees a link that leads nowhere. */
export function isPresent(path: string): boolean {
  return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
}

/** Follows links, so that it is their target that is replaced. The end of the path need not exist. */
export function realPath(path: string): string {
  return isPresent(path) ? realpathSync(path) : join(realPath(dirname(path)), basename(path));
}

/** Waits until a file's content, or a folder's list of names, would survive a power cut. */
export function flush(path: string): void {
  const isFolder = lstatSync(path).isDirectory();
  if (isFolder && process.platform === "win32") return;
  const descriptor = openSync(path, isFolder ? "r" : "r+");
  try {
    fsyncSync(descriptor);
  } catch (error) {
    // Some network and virtual file systems have no such operation.
    if (errorCode(error) !== "EINVAL" && errorCode(error) !== "ENOTSUP") throw error;
  } finally {
    closeSync(descriptor);
  }
}

/** A reader sees the earlier content or the new one, never a part. */
export function writeAtomically(path: string, content: string | Uint8Array, { durable = true } = {}): void {
  const temporary = path + UNFINISHED_SUFFIX;
  writeFileSync(temporary, content);
  if (durable) flush(temporary);
  renameSync(temporary, path);
}

/** Says whether the folder went. */
export function removeIfEmpty(folder: string): boolean {
  try {
    rmdirSync(folder);
    return true;
  } catch {
    return false;
  }
}
