import * as z from "zod/mini";
import { indexPath, isPathBelow } from "../state/layout.js";
import { withSharedFiles } from "../state/locks.js";
import { readState, writeState } from "../state/state-file.js";
import { assignFolders } from "./folders.js";

const index = z.object({ folders: z.record(z.string(), z.string().check(z.refine(isPathBelow))) });

const readIndex = (out: string): Map<string, string> =>
  new Map(Object.entries(readState(indexPath(out), index)?.folders ?? {}));

/** The folder that each input has, or would get. */
export const previewFolders = (out: string, inputs: readonly string[]): Map<string, string> =>
  assignFolders(readIndex(out), inputs);

/** The folder of each input. New ones are written down first, so that passes that overlap agree on them. */
export async function reserveFolders(
  out: string,
  inputs: readonly string[],
  signal: AbortSignal,
): Promise<Map<string, string>> {
  const known = readIndex(out);
  if (inputs.every((input) => known.has(input))) return known;
  return withSharedFiles(out, signal, () => {
    const folders = previewFolders(out, inputs);
    writeState(indexPath(out), { folders: Object.fromEntries(folders) });
    return folders;
  });
}
