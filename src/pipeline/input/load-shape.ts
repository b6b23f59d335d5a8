import { existsSync } from "node:fs";
import { basename } from "node:path";
import { isNamedMedium } from "../../geometry/medium/named-media.js";
import { geometryNamed } from "../../geometry/named-outlines.js";
import { isNamedShape, shapeNames } from "../../geometry/named-shapes.js";
import { isNamedSurface, surfaceNames } from "../../geometry/surface/named-surfaces.js";
import { quote } from "../../measurements/reading/cells.js";
import type { ScattererSetting } from "../../settings/settings.js";
import { InputError, type InputLocation } from "../../support/input-error.js";
import { suggestName } from "../../support/nearest-name.js";
import { readShape, shapeFileAt } from "./read-shape.js";

/** Whether the text names a curve or a surface, rather than a file. */
export const isShapeName = (text: string): boolean =>
  isNamedShape(text) || isNamedSurface(text) || isNamedMedium(text) || geometryNamed(text) !== undefined;

/** The file that `loadShape` reads for this shape, if it reads one. */
export function shapeFile(shape: ScattererSetting): string | undefined {
  return typeof shape === "string" && !isShapeName(shape) ? shapeFileAt(shape) : undefined;
}

/** Reads a shape that is a file's path. Named shapes and points stay as they are. */
export async function loadShape(shape: ScattererSetting, location?: InputLocation): Promise<ScattererSetting> {
  if (typeof shape !== "string" || isShapeName(shape)) return shape;
  if (existsSync(shape) || /\.[a-z]+$/i.test(shape)) return readShape(shape);
  const remedy = `${suggestName(basename(shape).split(/[:@+]/)[0], [...shapeNames, ...surfaceNames])}; or give the path of a boundary CSV or an OBJ file`;
  throw new InputError(`${quote(shape)} is neither a named shape nor a file`, remedy, location);
}
