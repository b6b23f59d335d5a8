import type { ShapeFile } from "../../settings/settings.js";
import { boundaryFile, readBoundary } from "./read-boundary.js";
import { NoMedium, readMedium, storedMediumFile } from "./read-medium.js";
import { readSurface, surfaceFile } from "./read-surface.js";

/** The file that `readShape` reads: the path itself, or the shape in a result's folder. */
export const shapeFileAt = (path: string): string => surfaceFile(path) ?? storedMediumFile(path) ?? boundaryFile(path);

/**
 * Reads a boundary CSV, a medium's CSV, a Wavefront OBJ file, or whichever of them a result's folder holds. It serves
 * as `initial`, `truth` or `core`, and for `simulate`.
 */
export async function readShape(path: string): Promise<ShapeFile> {
  if (surfaceFile(path)) return readSurface(path);
  // The columns tell a medium from a boundary.
  return readMedium(shapeFileAt(path)).catch((error: unknown) =>
    error instanceof NoMedium ? readBoundary(path) : Promise.reject(error),
  );
}
