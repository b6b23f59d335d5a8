import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { Result } from "../result/result.js";
import { keyed, pathArgument, requireArgument } from "../support/arguments.js";
import { withClaim } from "./folder/claim.js";
import { RECONSTRUCTION } from "./folder/contents.js";
import { retired } from "./folder/replace.js";
import { FrameWriter } from "./images/frames.js";
import { loadPainter } from "./images/load-painter.js";
import type { SaveOptions } from "./images/options.js";
import { requireResult } from "./stored/argument.js";
import { readResultFiles } from "./stored/read-files.js";
import { writeResultFiles } from "./stored/write-files.js";

/** Writes the files that `unscatter reconstruct` writes, with the same care for what the folder holds. */
export async function saveResult(result: Result, folder: string, options: SaveOptions = {}): Promise<void> {
  requireResult(result);
  requireArgument("options", options, keyed, "Give an object, such as { images: false }");
  return withClaim(pathArgument("folder", folder), RECONSTRUCTION, async (claim) => {
    const painter = await loadPainter(options);
    claim.begin();
    if (painter) {
      const setup = { ...result, input: result.input.path };
      await new FrameWriter(claim.workplace, setup, painter).finish(result);
    }
    claim.commit(await writeResultFiles(result, claim.workplace, painter));
  });
}

/** Reads back exactly what was saved. A damaged file or a newer format is an `InputError` that names the cause. */
export async function loadResult(folder: string): Promise<Result> {
  const path = pathArgument("folder", folder);
  // A crash between the two renames of a replacement leaves the last result under another name.
  const earlier = retired(resolve(path));
  return readResultFiles(!existsSync(path) && existsSync(earlier) ? earlier : path);
}
