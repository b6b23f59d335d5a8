import * as z from "zod/mini";
import { MaterialKey } from "../../drawing/materials.js";
import { extent } from "../../drawing/scale.js";
import type { Scatter } from "../../drawing/view.js";
import { surfaceError } from "../../geometry/surface/measures.js";
import type { Mesh } from "../../geometry/surface/mesh.js";
import { sum } from "../../numerics/vector.js";
import { boundaryFacts, hasUnseen } from "../../result/facts.js";
import { storedMesh } from "../../result/validate.js";
import type { Panels, ShapeForm } from "../form.js";
import { overlaid } from "../obstacles/outline-form.js";
import { scoredSurface } from "../score.js";
import { contoursOf } from "./picture/contours.js";
import type { MeshLayers } from "./picture/panels.js";
import { projectionPanels, projectionSide, REAR_SIDE, rearPanel, shadedPanel, TOP } from "./picture/panels.js";
import { meshFiles, readMeshes, SURFACE_FILE } from "./stored.js";

/** The corners of the box about each mesh. */
function boxesAbout(meshes: readonly Mesh[]): Scatter[] {
  return meshes.map(({ vertices }) => {
    const [x, y, z] = [0, 1, 2].map((axis) => extent(vertices.filter((_, at) => at % 3 === axis)));
    return { x, y, z };
  });
}

/** Obstacles in 3D, by meshes. */
export const meshForm: ShapeForm = {
  field: "surface",
  files: [SURFACE_FILE, "surface.stl", "surface.vtk"],
  schema: z.array(storedMesh),
  errorName: "shape error",
  mostSteps: 12,
  rows: ({ surface = [] }) => sum(surface.map(({ vertices, triangles }) => (vertices.length + triangles.length) / 3)),
  write: ({ surface = [], settings }) => meshFiles(surface, settings.mesh_formats),
  read: (file, _, layout) => ({ surface: readMeshes(file, layout) }),
  distance: (later, earlier) => surfaceError(later.surface ?? [], earlier.surface ?? []),
  facts: (result) => boundaryFacts(result.surface ?? [], result),
  extentOf: (shown) =>
    boxesAbout([scoredSurface(shown), shown.true_surface, shown.known_surface].flatMap((meshes) => meshes ?? [])),
  draw({ box, rowWidth, view, setup, current, alternative, layers }): Panels {
    const meshes: MeshLayers = (draw) =>
      layers?.((sketch) => draw(scoredSurface(sketch))) ?? draw(scoredSurface(current));
    const isPartlyUnseen = !layers && hasUnseen(current.surface);
    const rear = isPartlyUnseen ? rearPanel([box.x, box.y + box.height + 40], view, meshes) : "";
    const rearRoom = isPartlyUnseen ? REAR_SIDE - 40 : 0;
    const [top, key] = [box.y + box.height + 130 + rearRoom, new MaterialKey(layers ? [] : current.materials)];
    const row = projectionPanels([box.x, top], rowWidth, view, setup, {
      layers: meshes,
      key,
      isMoved: Boolean(current.shift_to_truth),
      isPartlyUnseen,
      alternative: alternative && scoredSurface(alternative),
    });
    const svg = key.legend([box.x - 20, top + projectionSide(rowWidth) + 67], rowWidth);
    return {
      svg: shadedPanel(box, view, meshes, layers ? 0.8 : 1.5) + rear + row + svg,
      below: rearRoom + projectionSide(rowWidth) + 92 + key.height,
    };
  },
  overlay: (runs, { true_surface }, scope) =>
    overlaid(runs, true_surface && contoursOf(true_surface, TOP), `${scope}, projected along z`, (result) =>
      contoursOf(scoredSurface(result), TOP),
    ),
};
