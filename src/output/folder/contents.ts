import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { forms } from "../../kinds/registry.js";
import { parseObject } from "../../result/json.js";
import type { Mapping } from "../../support/mapping.js";
import { flush, isPresent, removeIfEmpty, UNFINISHED_SUFFIX, writeAtomically } from "./disk.js";

/** What a command leaves in its folder. Anything else in there is the user's. */
export interface FolderKind {
  readonly name: string;
  /** The file that is written last: a folder that has it is finished. */
  readonly seal: string;
  /** Match paths below the folder, written with forward slashes. */
  readonly files: RegExp;
  readonly folders: RegExp;
}

const SHAPE_FILES = forms
  .flatMap(({ files }) => files)
  .join("|")
  .replaceAll(".", "\\.");
const RESULT_FILES = String.raw`(result|layout)\.json|fit\.csv|${SHAPE_FILES}|iterations\.jsonl|(reconstruction|indicator)\.png|report\.html`;
const COMPARISON_FILES = String.raw`comparison\.(csv|json)|(boundaries|media|convergence|l-curve|picard|noise)\.png|report\.html`;

export const RECONSTRUCTION: FolderKind = {
  name: "reconstruction",
  seal: "result.json",
  files: new RegExp(String.raw`^(${RESULT_FILES}|animation\.webp|frames/\d{4,}\.png)$`),
  folders: /^frames$/,
};

export const COMPARISON: FolderKind = {
  name: "comparison",
  seal: "comparison.json",
  files: new RegExp(`^(${COMPARISON_FILES}|strategies/[^/]+/(${RESULT_FILES}))$`),
  folders: /^strategies(\/[^/]+)?$/,
};

export const IMAGE: FolderKind = {
  name: "sampling image",
  seal: "image.json",
  files: /^(image\.json|indicator\.(csv|png))$/,
  folders: /^$/,
};

const KINDS: readonly FolderKind[] = [RECONSTRUCTION, COMPARISON, IMAGE];
const MARKER = ".unscatter-unfinished";
/** The name of the lock, where it has to be inside the folder. */
export const LOCK = ".unscatter-lock";
const NOT_CONTENT = new Set([MARKER, MARKER + UNFINISHED_SUFFIX, LOCK, ".DS_Store", "Thumbs.db", "lost+found"]);

export type Contents =
  | { readonly state: "empty" | "foreign"; readonly kind?: undefined }
  | { readonly state: "unfinished" | "finished"; readonly kind: FolderKind };

function readObject(path: string): Mapping | undefined {
  try {
    return parseObject(readFileSync(path, "utf8"));
  } catch {
    return undefined;
  }
}

function isSealed(folder: string, kind: FolderKind): boolean {
  const seal = readObject(join(folder, kind.seal));
  return Number.isInteger(seal?.format_version) && typeof seal?.verdict === "string" && "settings" in seal;
}

/** The kind of run that has begun to write here and not yet tidied up. */
export function markedKind(folder: string): FolderKind | undefined {
  const marker = readObject(join(folder, MARKER));
  return KINDS.find(({ name }) => marker?.unfinished === name);
}

export function mark(folder: string, kind: FolderKind): void {
  writeAtomically(join(folder, MARKER), `${JSON.stringify({ unfinished: kind.name })}\n`);
}

export function unmark(folder: string): void {
  rmSync(join(folder, MARKER), { force: true });
}

/** Judges by content: other programs write a `result.json` too. A folder that is missing is empty. */
export function contentsOf(folder: string): Contents {
  if (!isPresent(folder)) return { state: "empty" };
  const names = readdirSync(folder);
  const sealed = KINDS.find((kind) => isSealed(folder, kind));
  if (sealed) return { state: "finished", kind: sealed };
  const marked = markedKind(folder);
  if (marked) return { state: "unfinished", kind: marked };
  return { state: names.every((name) => NOT_CONTENT.has(name)) ? "empty" : "foreign" };
}

interface OwnEntry {
  /** Below the folder. */
  readonly path: string;
  readonly isFolder: boolean;
}

/** What runs of this kind have written, a folder after its files. Links are never followed. */
export function ownEntries(folder: string, kind: FolderKind, below = ""): OwnEntry[] {
  return readdirSync(join(folder, below), { withFileTypes: true }).flatMap((entry) => {
    const path = below + entry.name;
    if (entry.isDirectory()) {
      return kind.folders.test(path) ? [...ownEntries(folder, kind, `${path}/`), { path, isFolder: true }] : [];
    }
    const isOwn = entry.isFile() && (kind.files.test(path) || path.endsWith(UNFINISHED_SUFFIX));
    return isOwn ? [{ path, isFolder: false }] : [];
  });
}

/** The seal goes first, so that what is left never looks finished. The user's files stay. */
export function removeOwnFiles(folder: string, kind: FolderKind): void {
  rmSync(join(folder, kind.seal), { force: true });
  for (const { path, isFolder } of ownEntries(folder, kind)) {
    if (isFolder) removeIfEmpty(join(folder, path));
    else rmSync(join(folder, path));
  }
}

/** Makes a folder finished, once all else in it is safely on disk. */
export function seal(folder: string, kind: FolderKind, content: string): void {
  for (const { path } of ownEntries(folder, kind)) flush(join(folder, path));
  writeAtomically(join(folder, kind.seal), content);
  flush(folder);
}
