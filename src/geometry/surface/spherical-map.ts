import { transposed, whole } from "../../numerics/kernels/kernels.js";
import { realProduct } from "../../numerics/product.js";
import { norm } from "../../numerics/vector.js";
import { meshSolid } from "./measures.js";
import { geodesicSphere, type Mesh } from "./mesh.js";
import { areaNormals, heightAbove, toUnitLength } from "./triangles.js";

const SMOOTHING_ROUNDS: number = 80;
const ROUNDING_STEPS: number = 16;
/** The least cosine between a ray and a normal: as given, and after smoothing, which may as well go on. */
const [AS_GIVEN, AFTER_SMOOTHING]: readonly number[] = [0.2, 0.7];

/** Moves each vertex halfway to the mean of its neighbours, so many times. */
function smoothed({ vertices, triangles }: Mesh, times: number): Mesh {
  let points = Float64Array.from(vertices);
  const valence = new Float64Array(vertices.length / 3);
  for (const vertex of triangles) valence[vertex]++;
  for (let round = 0; round < times; round++) {
    const moved = points.map((value) => value / 2);
    for (let at = 0; at < triangles.length; at++) {
      const [from, to] = [triangles[at], triangles[at % 3 === 2 ? at - 2 : at + 1]];
      for (let axis = 0; axis < 3; axis++) moved[3 * from + axis] += points[3 * to + axis] / (2 * valence[from]);
    }
    points = moved;
  }
  return { vertices: Array.from(points), triangles };
}

/** Centred, and stretched until it is equally wide in all directions, by the iteration of Newton and Schulz. */
function rounded(mesh: Mesh): Mesh {
  const { centroid } = meshSolid(mesh);
  const data = Float64Array.from(mesh.vertices, (value, at) => value - centroid[at % 3]);
  const size = norm(data);
  let points = whole({ rows: data.length / 3, columns: 3, data: data.map((value) => value / size) });
  for (let step = 0; step < ROUNDING_STEPS; step++) {
    const moments = realProduct(transposed(points), points);
    const stretch = { ...moments, data: moments.data.map((moment, at) => (at % 4 ? 0 : 1.5) - 0.5 * moment) };
    points = whole(realProduct(points, whole(stretch)));
  }
  return { vertices: Array.from(points.data), triangles: mesh.triangles };
}

function facesAway(mesh: Mesh, cosine: number): boolean {
  const normals = toUnitLength(areaNormals(mesh));
  return mesh.triangles.every(
    (vertex, at) =>
      at % 3 > 0 ||
      -heightAbove(mesh, normals, at, [0, 0, 0], 0) > cosine * norm(mesh.vertices.slice(3 * vertex, 3 * vertex + 3)),
  );
}

/** A place on the unit sphere for each vertex: its direction, once the mesh has been made round. Undefined if that fails. */
export function sphericalMap(mesh: Mesh): ArrayLike<number> | undefined {
  const count = mesh.vertices.length / 3;
  const cuts = Math.sqrt((count - 2) / 10);
  // A stored result keeps the parameters that it was sampled at.
  const sphere = Number.isInteger(cuts) ? geodesicSphere(cuts) : undefined;
  if (sphere?.triangles.every((vertex, at) => vertex === mesh.triangles[at])) return sphere.vertices;
  let round = rounded(mesh);
  for (let done = 0; done < SMOOTHING_ROUNDS && !facesAway(round, done ? AFTER_SMOOTHING : AS_GIVEN); done++) {
    round = rounded(smoothed(round, Math.min(100, Math.ceil(count / 300))));
  }
  return facesAway(round, AS_GIVEN) ? toUnitLength(Float64Array.from(round.vertices)) : undefined;
}
