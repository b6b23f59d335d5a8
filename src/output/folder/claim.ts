import { accessSync, constants, existsSync, mkdirSync, statSync } from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { errorCode } from "../../support/caught.js";
import { InputError } from "../../support/input-error.js";
import { contentsOf, type FolderKind, LOCK, mark, markedKind, removeOwnFiles, seal } from "./contents.js";
import { isPresent, realPath, removeIfEmpty } from "./disk.js";
import { takeLock } from "./lock.js";
import { canRename, finishReplacement, stagingBeside, stagingInside } from "./replace.js";

/** The sole right to write a result to a folder. */
export interface Claim {
  /** Where to write: the folder itself, or a staging folder if it holds a finished result. */
  readonly workplace: string;
  /** Makes the workplace ready, at the first call. Until then the files of an unfinished run are untouched. */
  begin(): void;
  /** Writes the kind's last file, and puts the result in the folder. */
  commit(sealContent: string): void;
}

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: "there is no permission to write here",
  EPERM: "there is no permission to write here",
  EROFS: "the file system is read-only",
  ENOTDIR: "a file is in the way of this folder",
  EEXIST: "a file is in the way of this folder",
  ENOENT: "a link on this path leads nowhere",
  ELOOP: "the links on this path form a loop",
  ENAMETOOLONG: "the name is too long",
};

function refuse(problem: string, folder: string): never {
  throw new InputError(problem, "Choose a new or empty folder for the results", { file: folder });
}

export const lockBeside = (folder: string): string => join(dirname(folder), `.${basename(folder)}${LOCK}`);

function chooseWorkplace(folder: string, shown: string, kind: FolderKind): string {
  const contents = contentsOf(folder);
  if (contents.state === "foreign") refuse("this folder holds files and is not a result, so it is left alone", shown);
  if (contents.kind && contents.kind !== kind) {
    refuse(`this folder holds a ${contents.kind.name}, which a ${kind.name} does not replace`, shown);
  }
  mkdirSync(folder, { recursive: true });
  accessSync(folder, constants.W_OK | constants.X_OK);
  if (contents.state !== "finished") return folder;
  // Renaming the working directory would leave the user's shell in a deleted folder.
  const holdsShell = (process.cwd() + sep).startsWith(folder + sep);
  const staging = canRename(folder) && !holdsShell ? stagingBeside(folder) : stagingInside(folder);
  if (contentsOf(staging).state !== "empty" && markedKind(staging) !== kind) {
    throw new InputError("this name is needed to stage the new result", "Move it away", { file: staging });
  }
  return staging;
}

function claimOn(folder: string, workplace: string, kind: FolderKind): Claim {
  let hasBegun = false;
  return {
    workplace,
    begin(): void {
      if (hasBegun) return;
      hasBegun = true;
      mkdirSync(workplace, { recursive: true });
      mark(workplace, kind);
      removeOwnFiles(workplace, kind);
    },
    commit(sealContent: string): void {
      seal(workplace, kind, sealContent);
      finishReplacement(folder);
    },
  };
}

/** The folders that are missing on a path, innermost first. */
function missingFolders(path: string): string[] {
  return isPresent(path) ? [] : [path, ...missingFolders(dirname(path))];
}

/**
 * Runs `write` with a claim on the folder, after completing any replacement that a crash cut off. A folder that cannot
 * be used is an `InputError`, and `write` is not called. If `write` never begins, nothing is left behind.
 */
export async function withClaim<T>(shown: string, kind: FolderKind, write: (claim: Claim) => Promise<T>): Promise<T> {
  let created: string[] = [];
  let unlock: (() => void) | undefined;
  const acquire = async (): Promise<Claim> => {
    if (shown === "") refuse("the folder's name is empty", shown);
    const folder = realPath(resolve(shown));
    if (existsSync(folder) && !statSync(folder).isDirectory()) refuse("this is a file, not a folder", shown);
    created = missingFolders(folder);
    const lock = canRename(folder) ? lockBeside(folder) : join(folder, LOCK);
    unlock = await takeLock(lock, shown);
    finishReplacement(folder);
    return claimOn(folder, chooseWorkplace(folder, shown, kind), kind);
  };
  try {
    const claim = await acquire().catch((error: unknown) => {
      const cause = CAUSES[errorCode(error) ?? ""];
      return cause ? refuse(cause, shown) : Promise.reject(error);
    });
    return await write(claim);
  } finally {
    // Without the lock, an empty folder may be the one that another run is about to fill.
    if (unlock) {
      if (created.length > 0) removeIfEmpty(created[0]);
      unlock();
      created.slice(1).every(removeIfEmpty);
    }
  }
}
