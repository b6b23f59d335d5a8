import type { Boundary } from "../geometry/boundary.js";
import { isNamedMedium } from "../geometry/medium/named-media.js";
import { geometryNamed, namedOutlines, type OutlineGeometry, outlineNames } from "../geometry/named-outlines.js";
import type { Mesh } from "../geometry/surface/mesh.js";
import { InputError, type InputLocation } from "../support/input-error.js";
import { isMapping } from "../support/mapping.js";
import type { MediumFile, ScattererSetting, SceneEntry, SceneFile, ShapeSetting, SurfaceFile } from "./settings.js";

export const holdsScene = (shape: unknown): shape is SceneFile => isMapping(shape) && Array.isArray(shape.scene);

export function holdsMeshes(shape: ShapeSetting): shape is readonly Mesh[] | SurfaceFile {
  return typeof shape === "object" && ("origin" in shape ? "surface" in shape : "vertices" in shape[0]);
}

export function locationOf(shape: ScattererSetting): InputLocation {
  return { file: typeof shape === "object" && "origin" in shape ? shape.origin?.path : undefined };
}

export function outlinesOf(shape: Exclude<ShapeSetting, string>): Boundary {
  if (!holdsMeshes(shape)) return "boundary" in shape ? shape.boundary : shape;
  throw new InputError("a mesh is no curve, and the measurements are in 2D", "Give a boundary", locationOf(shape));
}

/** Refuses the name of a crack or a polygon under another geometry. */
export function requireGeometry(name: string, geometry: string): void {
  const named = geometryNamed(name) ?? geometry;
  if (named === geometry) return;
  throw new InputError(`"${name}" is a ${named}, and the geometry is ${geometry}`, `Set geometry: ${named}`);
}

/** The points of cracks or of polygons, named or given. */
export function outlinesFor(shape: ShapeSetting, geometry: OutlineGeometry): Boundary {
  if (typeof shape !== "string") return outlinesOf(shape);
  requireGeometry(shape, geometry);
  if (geometryNamed(shape)) return namedOutlines(shape, geometry);
  const remedy = `Use one of ${outlineNames(geometry).join(", ")}, or a boundary CSV`;
  throw new InputError(`"${shape}" is not a named ${geometry}`, remedy);
}

export const holdsMedium = (shape: ScattererSetting): shape is MediumFile =>
  typeof shape === "object" && "medium" in shape;

/** A plain shape is one entry that states no material. Refuses a medium. */
export function entriesOf(shape: ScattererSetting): readonly SceneEntry[] {
  const entries = holdsScene(shape) ? shape.scene : [{ shape }];
  const medium = entries.find(
    (entry) => holdsMedium(entry.shape) || (typeof entry.shape === "string" && isNamedMedium(entry.shape)),
  );
  if (!medium) return entries as SceneEntry[];
  throw new InputError(
    "the shape is a medium, and the model is of obstacles",
    "Set model: medium",
    locationOf(medium.shape),
  );
}

/** The files that a shape was read from. */
export const filesOf = (shape: ScattererSetting): string[] =>
  [shape, ...(holdsScene(shape) ? shape.scene.map((entry) => entry.shape) : [])].flatMap(
    (each) => locationOf(each).file ?? [],
  );
