import { existsSync } from "node:fs";
import { basename } from "node:path";
import { shapeNames } from "../../geometry/named-shapes.js";
import { surfaceNames } from "../../geometry/surface/named-surfaces.js";
import { quote } from "../../measurements/reading/cells.js";
import type { ScattererSetting, SceneEntry, SceneFile, ShapeFile, ShapeSetting } from "../../settings/settings.js";
import { holdsScene } from "../../settings/shape-forms.js";
import { pathArgument } from "../../support/arguments.js";
import type { InputLocation } from "../../support/input-error.js";
import { InputError } from "../../support/input-error.js";
import { suggestName } from "../../support/nearest-name.js";
import { boundaryFile, readBoundary } from "./read-boundary.js";
import { NoMedium, readMedium, storedMediumFile } from "./read-medium.js";
import { isYamlFile, readSceneList, sceneInScene } from "./read-scene.js";
import { readSurface, surfaceFile } from "./read-surface.js";
import { isShapeName } from "./shape-paths.js";

/** The file that `readShape` reads: the path itself, or the shape in a result's folder. */
const shapeFileAt = (path: string): string => surfaceFile(path) ?? storedMediumFile(path) ?? boundaryFile(path);

/** Reads a scene file, and the shapes that it names. It serves as `initial`, `truth` or `known`, and for `simulate`. */
export function readShape(path: `${string}.${"yaml" | "yml"}`): Promise<SceneFile>;
/**
 * Reads a boundary CSV, a medium's CSV, a Wavefront OBJ file, or whichever of them a result's folder holds. It serves
 * as `initial`, `truth` or `core`, and for `simulate`.
 */
export function readShape(path: string): Promise<ShapeFile>;
export async function readShape(given: string): Promise<ScattererSetting> {
  const path = pathArgument("path", given);
  if (isYamlFile(path)) return loadShape(readSceneList(path));
  if (surfaceFile(path)) return readSurface(path);
  // The columns tell a medium from a boundary.
  return readMedium(shapeFileAt(path)).catch((error: unknown) =>
    error instanceof NoMedium ? readBoundary(path) : Promise.reject(error),
  );
}

/** Reads the paths in a shape. Named shapes and points stay as they are. */
export async function loadShape(shape: ScattererSetting, location?: InputLocation): Promise<ScattererSetting> {
  if (holdsScene(shape)) {
    const scene: SceneEntry[] = [];
    for (const [at, entry] of shape.scene.entries()) {
      const place = shape.origin ? { file: shape.origin.path, line: shape.lines?.[at] } : location;
      if (typeof entry.shape === "string" && isYamlFile(entry.shape)) throw sceneInScene(place);
      scene.push({ ...entry, shape: (await loadShape(entry.shape, place)) as ShapeSetting });
    }
    return { ...shape, scene };
  }
  if (typeof shape !== "string" || isShapeName(shape)) return shape;
  if (existsSync(shape) || /\.[a-z]+$/i.test(shape)) return readShape(shape);
  const remedy = `${suggestName(basename(shape).split(/[:@+]/)[0], [...shapeNames, ...surfaceNames])}; or give the path of a boundary CSV, an OBJ file or a scene file`;
  throw new InputError(`${quote(shape)} is neither a named shape nor a file`, remedy, location);
}

/** The shape with something else in place of each file that `loadShape` would read. */
export function mapShapeFiles(shape: ScattererSetting, replace: (file: string) => unknown): unknown {
  const ofEntry = ({ shape: inner }: SceneEntry): unknown =>
    typeof inner === "string" && !isShapeName(inner) ? replace(shapeFileAt(inner)) : inner;
  if (holdsScene(shape)) return shape.scene.map((entry) => ({ ...entry, shape: ofEntry(entry) }));
  if (typeof shape === "string" && isYamlFile(shape)) return [replace(shape), readSceneList(shape).scene.map(ofEntry)];
  return ofEntry({ shape: shape as ShapeSetting });
}
