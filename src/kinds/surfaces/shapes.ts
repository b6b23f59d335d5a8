import { fitMesh, topologyFault } from "../../geometry/surface/fit-mesh.js";
import { meshSolid } from "../../geometry/surface/measures.js";
import { type Mesh, meshOf, STORED_CUTS } from "../../geometry/surface/mesh.js";
import { isNamedSurface, namedSurfaces, surfaceNames } from "../../geometry/surface/named-surfaces.js";
import { type Surface, trimmed } from "../../geometry/surface/surface.js";
import type { ShapeSetting } from "../../settings/settings.js";
import { holdsMeshes, locationOf } from "../../settings/shape-forms.js";
import { InputError } from "../../support/input-error.js";

/** A mesh that is farther than this from its smooth surface, over its radius, has edges or is too coarse. */
const LARGEST_RESIDUAL: number = 0.01;

function meshesOf(shape: ShapeSetting): readonly Mesh[] {
  if (holdsMeshes(shape)) return "surface" in shape ? shape.surface : shape;
  throw new InputError(
    `${typeof shape === "string" ? `"${shape}"` : "a boundary"} is no surface, and the measurements are in 3D`,
    `Use one of ${surfaceNames.join(", ")}, or an OBJ file`,
    locationOf(shape),
  );
}

function facingOutward(mesh: Mesh): Mesh {
  return meshSolid(mesh).volume < 0 ? { ...mesh, triangles: mesh.triangles.toReversed() } : mesh;
}

function fittedSurfaces(shape: ShapeSetting, what: string): Surface[] {
  return meshesOf(shape).map((mesh, index) => {
    const refusal = (fault: string, remedy: string): InputError =>
      new InputError(`in ${what}, obstacle ${index + 1} ${fault}`, remedy, locationOf(shape));
    const fault = topologyFault(mesh);
    if (fault) throw refusal(fault, "Give each obstacle an o group of its own: one closed mesh without holes");
    const fit = fitMesh(facingOutward(mesh));
    if (fit && fit.residual <= LARGEST_RESIDUAL) return fit.surface;
    throw refusal(
      "has no smooth surface close to it",
      "Give a rounded shape without edges or long limbs, by some hundreds of evenly spread vertices or more",
    );
  });
}

/** `what` names the shape in errors. */
export function surfacesOf(shape: ShapeSetting, what: string): Surface[] {
  return typeof shape === "string" && isNamedSurface(shape) ? namedSurfaces(shape) : fittedSurfaces(shape, what);
}

/** Meshes stay as they are, since a true shape may have edges. */
export function trueMeshes(shape: ShapeSetting): Mesh[] {
  if (typeof shape === "string" && isNamedSurface(shape)) {
    return namedSurfaces(shape).map((surface) => meshOf(trimmed(surface, 1e-4), STORED_CUTS));
  }
  return meshesOf(shape).map(({ vertices, triangles }) => ({ vertices, triangles }));
}
