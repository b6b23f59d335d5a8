import { existsSync } from "node:fs";
import { join } from "node:path";
import { readSource } from "../../measurements/reading/source.js";
import { linesOf } from "../../measurements/reading/text.js";
import type { SurfaceFile } from "../../settings/settings.js";
import { parseObj } from "../../support/obj.js";

/** The OBJ file that a path means, if any: itself, or the surface in a result's folder. */
export function surfaceFile(path: string): string | undefined {
  if (/\.obj$/i.test(path)) return path;
  return existsSync(join(path, "surface.obj")) ? join(path, "surface.obj") : undefined;
}

/** Reads a Wavefront OBJ file with an `o` group an obstacle, or a result's folder. */
export function readSurface(path: string): Promise<SurfaceFile> {
  const file = surfaceFile(path) ?? path;
  return readSource(file, async (source) => {
    const batches: (readonly string[])[] = [];
    for await (const lines of linesOf(source)) batches.push(lines);
    return { surface: parseObj(batches.flat(), file) };
  });
}
