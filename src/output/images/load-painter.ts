import { InputError } from "../../support/input-error.js";
import type { SaveOptions } from "./options.js";
import type { Painter } from "./painter.js";

/** The image library is slow to load and large, so a run without images never touches it. */
export async function loadPainter({ images = true }: SaveOptions): Promise<Painter | undefined> {
  if (!images) return undefined;
  try {
    return (await import("./sharp-painter.js")).sharpPainter;
  } catch (error) {
    const problem = `the image library cannot be loaded (${String(error).split("\n")[0]})`;
    throw new InputError(problem, "Install sharp for this platform, or run with --no-images");
  }
}
