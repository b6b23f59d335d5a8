import type { Ball } from "../../geometry/lattice.js";
import { surfaceError } from "../../geometry/surface/measures.js";
import { atVertices, meshOf, STORED_CUTS } from "../../geometry/surface/mesh.js";
import { componentsAlong, solidOf, stackedSeries } from "../../geometry/surface/sampling.js";
import { type Surface, sphere } from "../../geometry/surface/surface.js";
import { vertexNormals } from "../../geometry/surface/triangles.js";
import { coarseMesh, surfaceLayout } from "../../geometry/surface/validity.js";
import type { Geometry } from "../../inversion/shapes/geometry.js";
import { type Matrix, zeros } from "../../numerics/matrix.js";
import { clamp, largest } from "../../numerics/vector.js";
import { bendingJumps } from "./bending-jumps.js";
import { generalSurfaces, starSurfaces } from "./families.js";

function combine(surfaces: readonly Surface[], factors: ArrayLike<number>): Surface {
  const sum = new Float64Array(largest(surfaces.map(({ coefficients }) => coefficients.length)));
  surfaces.forEach(({ coefficients }, index) => {
    const factor = factors[index];
    for (let at = 0; at < coefficients.length; at++) sum[at] += factor * coefficients[at];
  });
  return { coefficients: sum };
}

function ballOf(surface: Surface): Ball {
  const { centroid, volume } = solidOf(surface);
  return { centre: centroid, radius: Math.cbrt((3 * volume) / (4 * Math.PI)) };
}

function displacements(surface: Surface, variations: readonly Surface[]): Matrix {
  const normals = vertexNormals(meshOf(surface, STORED_CUTS));
  const { rows, columns, data } = componentsAlong(atVertices(stackedSeries(variations), STORED_CUTS), normals);
  const moves = zeros(columns, rows);
  for (let vertex = 0, at = 0; vertex < rows; vertex++) {
    for (let variation = 0; variation < columns; variation++) moves.data[variation * rows + vertex] = data[at++];
  }
  return moves;
}

/** Smooth closed surfaces of genus 0. */
export const surfaceGeometry: Geometry<Surface> = {
  families: [starSurfaces, generalSurfaces],
  accuracy: { guess: 2e-2, stage: 1e-2, loosest: 3e-3, finest: 1e-6, ofNoise: 0.08 },
  nodeLimit: 2048,
  nodeCost: 4,
  // Backscatter sees degrees up to twice the size; a few more let the error bar count what the data does not see.
  modesFor: (size) => Math.ceil(clamp(2 * size + 3, 6, 20)),
  bodyOf: ({ centre, radius }) => sphere(centre, radius),
  ballOf,
  combine,
  layout: surfaceLayout,
  distance: (a, b) => surfaceError(a.map(coarseMesh), b.map(coarseMesh)),
  jumps: bendingJumps,
  displacements,
};
