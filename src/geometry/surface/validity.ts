import { clamp } from "../../numerics/vector.js";
import type { Point } from "../lattice.js";
import type { BodyLayout, LayoutTests } from "../layout.js";
import { layoutBy } from "../layout.js";
import { meshSolid } from "./measures.js";
import { type Mesh, meshOf } from "./mesh.js";
import { degreeOf, meanPoint, type Surface, trimmed } from "./surface.js";
import { areaNormals, boxesOf, heightAbove, isOver, joinMeshes, vertexNormals } from "./triangles.js";

const outlines: WeakMap<Surface, Mesh> = new WeakMap();

/** A mesh that follows the surface closely enough to judge its layout. */
export function coarseMesh(surface: Surface): Mesh {
  const known = outlines.get(surface);
  if (known) return known;
  const rough = degreeOf(trimmed(surface, 3e-3));
  const mesh = meshOf(
    degreeOf(surface) > 24 ? trimmed(surface, 1e-4) : surface,
    clamp(2 * Math.ceil(rough / 3), 6, 16),
  );
  outlines.set(surface, mesh);
  return mesh;
}

function hasFold(mesh: Mesh): boolean {
  const [ofTriangles, ofVertices] = [areaNormals(mesh), vertexNormals(mesh)];
  return mesh.triangles.some((vertex, at) => {
    let agreement = 0;
    for (let axis = 0; axis < 3; axis++) agreement += ofVertices[3 * vertex + axis] * ofTriangles[at - (at % 3) + axis];
    return !(agreement > 0);
  });
}

/** Whether an edge of one triangle passes through another. */
function pierces(mesh: Mesh, normals: Float64Array, one: number, other: number): boolean {
  const { vertices: v, triangles } = mesh;
  for (let edge = 0; edge < 3; edge++) {
    const a = 3 * triangles[one + edge];
    const b = 3 * triangles[one + ((edge + 1) % 3)];
    const start = heightAbove(mesh, normals, other, v, a);
    const end = heightAbove(mesh, normals, other, v, b);
    if (start > 0 === end > 0) continue;
    const share = start / (start - end);
    const along = (axis: number): number => v[a + axis] + share * (v[b + axis] - v[a + axis]);
    if (isOver(mesh, normals, other, along(0), along(1), along(2))) return true;
  }
  return false;
}

function areNeighbours(triangles: readonly number[], one: number, other: number): boolean {
  for (let at = one; at < one + 3; at++) {
    const vertex = triangles[at];
    if (vertex === triangles[other] || vertex === triangles[other + 1] || vertex === triangles[other + 2]) return true;
  }
  return false;
}

/** By a sweep along x over the triangles' boxes. */
function crossesItself(mesh: Mesh): boolean {
  const [normals, { low, high }] = [areaNormals(mesh), boxesOf(mesh)];
  const order = Array.from({ length: low.length / 3 }, (_, i) => 3 * i).sort((a, b) => low[a] - low[b]);
  for (let i = 0; i < order.length; i++) {
    const a = order[i];
    for (let j = i + 1; j < order.length && low[order[j]] <= high[a]; j++) {
      const b = order[j];
      if (low[a + 1] > high[b + 1] || low[b + 1] > high[a + 1] || low[a + 2] > high[b + 2] || low[b + 2] > high[a + 2])
        continue;
      if (!areNeighbours(mesh.triangles, a, b) && (pierces(mesh, normals, a, b) || pierces(mesh, normals, b, a)))
        return true;
    }
  }
  return false;
}

/** Whether every triangle faces away from a point, which shows at little cost that none crosses another. */
function surrounds(mesh: Mesh, point: readonly number[]): boolean {
  const normals = areaNormals(mesh);
  for (let at = 0; at < normals.length; at += 3) if (!(heightAbove(mesh, normals, at, point, 0) < 0)) return false;
  return true;
}

/** The lowest x, y and z, then the highest. */
function boundsOf({ vertices }: Mesh): number[] {
  const bounds = [...vertices.slice(0, 3), ...vertices.slice(0, 3)];
  for (let at = 0; at < vertices.length; at++) {
    bounds[at % 3] = Math.min(bounds[at % 3], vertices[at]);
    bounds[3 + (at % 3)] = Math.max(bounds[3 + (at % 3)], vertices[at]);
  }
  return bounds;
}

const boxesMeet = (a: readonly number[], b: readonly number[]): boolean =>
  [0, 1, 2].every((axis) => a[axis] <= b[axis + 3] && b[axis] <= a[axis + 3]);

/** By the signed crossings of a ray along +z. */
function encloses(mesh: Mesh, point: readonly number[]): boolean {
  const normals = areaNormals(mesh);
  // Off any plane of symmetry, where the ray would run along edges.
  const edge = Math.sqrt(Math.hypot(normals[0], normals[1], normals[2]));
  const start = [point[0] + 1.3e-6 * edge, point[1] + 2.9e-6 * edge, point[2]];
  let winding = 0;
  for (let at = 0; at < normals.length; at += 3) {
    const rise = -heightAbove(mesh, normals, at, start, 0) / normals[at + 2];
    if (rise > 0 && isOver(mesh, normals, at, start[0], start[1], start[2] + rise))
      winding += Math.sign(normals[at + 2]);
  }
  return winding !== 0;
}

const TESTS: LayoutTests<{ readonly mesh: Mesh; readonly bounds: number[]; readonly centre: Point }> = {
  noun: "obstacle",
  flaw({ mesh, centre }): string | undefined {
    if (surrounds(mesh, centre)) return undefined;
    if (hasFold(mesh) || crossesItself(mesh)) return "crosses itself";
    return meshSolid(mesh).volume > 0 ? undefined : "encloses no volume";
  },
  meet: (a, b) => boxesMeet(a.bounds, b.bounds) && crossesItself(joinMeshes([a.mesh, b.mesh])),
  holds: ({ mesh, bounds }, point) => boxesMeet(bounds, [...point, ...point]) && encloses(mesh, point),
  pointOf: ({ mesh }) => mesh.vertices.slice(0, 3),
};

export const surfaceLayout = (shape: readonly Surface[]): BodyLayout =>
  layoutBy(
    TESTS,
    shape.map((surface) => ({
      mesh: coarseMesh(surface),
      bounds: boundsOf(coarseMesh(surface)),
      centre: meanPoint(surface),
    })),
  );
