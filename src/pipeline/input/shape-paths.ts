import { isAbsolute, join, sep } from "node:path";
import { isNamedMedium } from "../../geometry/medium/named-media.js";
import { geometryNamed } from "../../geometry/named-outlines.js";
import { isNamedShape } from "../../geometry/named-shapes.js";
import { isNamedSurface } from "../../geometry/surface/named-surfaces.js";
import type { ScattererSetting, ShapeSetting } from "../../settings/settings.js";
import { holdsScene } from "../../settings/shape-forms.js";

/** Whether the text names a curve or a surface, rather than a file. */
export const isShapeName = (text: string): boolean =>
  isNamedShape(text) || isNamedSurface(text) || isNamedMedium(text) || geometryNamed(text) !== undefined;

export const pathFrom = (folder: string, path: string): string => (isAbsolute(path) ? path : join(folder, path));

/** The shape with paths that hold from the working directory, for those that hold from a folder. */
export function shapeFrom(folder: string, shape: ScattererSetting): ScattererSetting {
  if (holdsScene(shape))
    return {
      ...shape,
      scene: shape.scene.map((entry) => ({ ...entry, shape: shapeFrom(folder, entry.shape) as ShapeSetting })),
    };
  if (typeof shape !== "string" || isShapeName(shape)) return shape;
  const path = pathFrom(folder, shape);
  // Joining drops the "./" that tells a file from the named shape.
  return isShapeName(path) ? `.${sep}${path}` : path;
}
