import {
  accessSync,
  chmodSync,
  constants,
  lstatSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmdirSync,
  statSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { errorCode } from "../../support/caught.js";
import { contentsOf, type FolderKind, mark, markedKind, ownEntries, removeOwnFiles, unmark } from "./contents.js";
import { flush, isPresent, removeIfEmpty } from "./disk.js";

// A finished result gives way only to one that is finished and on disk. The steps can be cut off anywhere:
// `finishReplacement` sees from the names how far they came, and does the rest.

/** Where a new result grows while the earlier one stands. */
export const stagingBeside = (folder: string): string => `${folder}.partial`;
/** The same for a folder that must keep its identity, such as the working directory or a mount point. */
export const stagingInside = (folder: string): string => join(folder, ".unscatter-partial");
/** Where the earlier result is between the two renames. */
export const retired = (folder: string): string => `${folder}.unscatter-old`;
const incoming = (folder: string): string => join(folder, ".unscatter-incoming");

/** False for a mount point, and where the parent is read-only. */
export function canRename(folder: string): boolean {
  if (!isPresent(folder)) return true;
  const parent = dirname(folder);
  if (parent === folder || statSync(parent).dev !== statSync(folder).dev) return false;
  try {
    accessSync(parent, constants.W_OK);
    // A bind mount may share its parent's device, but Linux refuses to move even a missing file out of it.
    renameSync(join(folder, ".unscatter-missing"), join(parent, ".unscatter-missing"));
    return true;
  } catch (error) {
    return errorCode(error) === "ENOENT";
  }
}

/** The marker tells a staged result from one that a user gave such a name. */
function stagedKind(staging: string): FolderKind | undefined {
  const kind = markedKind(staging);
  return kind && contentsOf(staging).state === "finished" ? kind : undefined;
}

/** Moves everything, and overwrites nothing. */
function mergeInto(target: string, source: string): void {
  for (const entry of readdirSync(source, { withFileTypes: true })) {
    const from = join(source, entry.name);
    let to = join(target, entry.name);
    if (entry.isDirectory() && lstatSync(to, { throwIfNoEntry: false })?.isDirectory()) mergeInto(to, from);
    else {
      while (isPresent(to)) to += ".kept";
      renameSync(from, to);
    }
  }
  rmdirSync(source);
}

function swapFolders(folder: string): void {
  const staging = stagingBeside(folder);
  const old = retired(folder);
  if (stagedKind(staging)) {
    if (isPresent(folder) && !isPresent(old)) {
      chmodSync(staging, statSync(folder).mode);
      renameSync(folder, old);
    }
    renameSync(staging, folder);
    flush(dirname(folder));
  }
  if (!isPresent(old)) return;
  const { kind } = contentsOf(folder);
  if (!kind) {
    // Someone has deleted the new result since the crash.
    renameSync(old, folder);
    return;
  }
  removeOwnFiles(old, kind);
  unmark(old);
  mergeInto(folder, old);
}

/** From the old seal's removal to the new one's arrival the folder is marked unfinished, so no reader gets a mix. */
function swapFiles(folder: string): void {
  const source = incoming(folder);
  const staged = stagedKind(stagingInside(folder));
  if (staged) {
    mark(folder, staged);
    removeOwnFiles(folder, staged);
    renameSync(stagingInside(folder), source);
  }
  if (!isPresent(source)) return;
  const kind = stagedKind(source);
  if (kind) {
    for (const { path, isFolder } of ownEntries(source, kind).filter(({ path }) => path !== kind.seal)) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      if (isFolder) removeIfEmpty(join(source, path));
      else renameSync(join(source, path), join(folder, path));
    }
    renameSync(join(source, kind.seal), join(folder, kind.seal));
    flush(folder);
  }
  unmark(source);
  mergeInto(folder, source);
}

/** Puts a staged, finished result in the folder's place, keeping the user's files. The caller holds the lock. */
export function finishReplacement(folder: string): void {
  swapFolders(folder);
  swapFiles(folder);
  if (markedKind(folder) && contentsOf(folder).state === "finished") unmark(folder);
}
