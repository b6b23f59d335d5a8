import type { Mesh } from "./mesh.js";
import type { Vector3 } from "./surface.js";
import { areaNormals, boxesOf, heightAbove, isOver, joinMeshes } from "./triangles.js";

// Measures of closed meshes, which stand in for finely sampled surfaces.

/** The volume is negative if the triangles face inward. */
export function meshSolid(mesh: Mesh): { volume: number; centroid: Vector3 } {
  const { vertices, triangles } = mesh;
  const normals = areaNormals(mesh);
  let volume = 0;
  const moment = [0, 0, 0];
  for (let at = 0; at < triangles.length; at += 3) {
    // The tetrahedron with its apex at the first vertex.
    const cone = -heightAbove(mesh, normals, at, vertices, 0) / 6;
    volume += cone;
    for (const corner of [0, ...triangles.slice(at, at + 3)]) {
      for (let axis = 0; axis < 3; axis++) moment[axis] += (cone * vertices[3 * corner + axis]) / 4;
    }
  }
  return { volume, centroid: [moment[0] / volume, moment[1] / volume, moment[2] / volume] };
}

const squaredGap = (a: ArrayLike<number>, i: number, b: ArrayLike<number>, j: number): number =>
  (a[i] - b[j]) ** 2 + (a[i + 1] - b[j + 1]) ** 2 + (a[i + 2] - b[j + 2]) ** 2;

// Every iterate is measured against one truth.
const diameters: WeakMap<Mesh, number> = new WeakMap();

export function meshDiameter(mesh: Mesh): number {
  const known = diameters.get(mesh);
  if (known !== undefined) return known;
  const vertices = Float64Array.from(mesh.vertices);
  let most = 0;
  for (let i = 0; i < vertices.length; i += 3) {
    const [x, y, z] = vertices.subarray(i, i + 3);
    for (let j = 0; j < i; j += 3) {
      const square = (x - vertices[j]) ** 2 + (y - vertices[j + 1]) ** 2 + (z - vertices[j + 2]) ** 2;
      if (square > most) most = square;
    }
  }
  diameters.set(mesh, Math.sqrt(most));
  return Math.sqrt(most);
}

function squaredDistance(
  mesh: Mesh,
  normals: Float64Array,
  triangle: number,
  p: ArrayLike<number>,
  at: number,
): number {
  if (isOver(mesh, normals, triangle, p[at], p[at + 1], p[at + 2])) {
    return heightAbove(mesh, normals, triangle, p, at) ** 2 / squaredGap(normals, triangle, [0, 0, 0], 0);
  }
  const { vertices: v, triangles } = mesh;
  let nearest = Infinity;
  for (let edge = 0; edge < 3; edge++) {
    const a = 3 * triangles[triangle + edge];
    const b = 3 * triangles[triangle + ((edge + 1) % 3)];
    const length = squaredGap(v, a, v, b);
    const fromStart = squaredGap(p, at, v, a);
    const projection = (length + fromStart - squaredGap(p, at, v, b)) / 2;
    const share = Math.min(1, Math.max(0, projection / (length || 1)));
    nearest = Math.min(nearest, Math.max(0, fromStart - share * (2 * projection - share * length)));
  }
  return nearest;
}

/** The vertex nearest to a point, unless one is found within `enough`, a squared distance. The search starts at `from`. */
function nearestVertex(vertices: Float64Array, point: Float64Array, from: number, enough: number): number {
  const [x, y, z] = point;
  let [least, nearest] = [Infinity, from];
  for (let step = 0, at = from; step < vertices.length && least > enough; step += 3) {
    const square = (x - vertices[at]) ** 2 + (y - vertices[at + 1]) ** 2 + (z - vertices[at + 2]) ** 2;
    if (square < least) {
      least = square;
      nearest = at;
    }
    at = at + 3 < vertices.length ? at + 3 : 0;
  }
  return nearest;
}

/** The greatest distance of any of the points from the mesh. */
function farthestFrom(mesh: Mesh, points: readonly number[]): number {
  const [normals, { low, high }, vertices] = [areaNormals(mesh), boxesOf(mesh), Float64Array.from(mesh.vertices)];
  const fans: number[][] = Array.from({ length: vertices.length / 3 }, () => []);
  for (const [at, vertex] of mesh.triangles.entries()) fans[vertex].push(at - (at % 3));
  const point = new Float64Array(3);
  let [most, vertex] = [0, 0];
  // A point is done once it is known to be no farther than the record, mostly by the triangles at its nearest vertex.
  for (let at = 0; at < points.length; at += 3) {
    point.set(points.slice(at, at + 3));
    vertex = nearestVertex(vertices, point, vertex, most);
    let nearest = squaredGap(point, 0, vertices, vertex);
    for (const triangle of nearest > most ? fans[vertex / 3] : []) {
      nearest = Math.min(nearest, squaredDistance(mesh, normals, triangle, points, at));
    }
    for (let triangle = 0; triangle < low.length && nearest > most; triangle += 3) {
      let bound = 0;
      for (let axis = 0; axis < 3 && bound < nearest; axis++) {
        bound += Math.max(0, low[triangle + axis] - point[axis], point[axis] - high[triangle + axis]) ** 2;
      }
      if (bound < nearest) nearest = Math.min(nearest, squaredDistance(mesh, normals, triangle, points, at));
    }
    most = Math.max(most, nearest);
  }
  return Math.sqrt(most);
}

/** The Hausdorff distance between two shapes, over the diameter of the reference's largest obstacle. */
export function surfaceError(found: readonly Mesh[], reference: readonly Mesh[]): number {
  const [a, b] = [found, reference].map(joinMeshes);
  return Math.max(farthestFrom(a, b.vertices), farthestFrom(b, a.vertices)) / Math.max(...reference.map(meshDiameter));
}
