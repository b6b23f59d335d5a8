import { atVertices, geodesicSphere } from "../../geometry/surface/mesh.js";
import { stackedSeries } from "../../geometry/surface/sampling.js";
import { degreeOf, linearPart, type Surface, sphere } from "../../geometry/surface/surface.js";
import type { Jumps } from "../../inversion/shapes/geometry.js";
import { degreeAt } from "../../numerics/sphere/harmonics.js";

/** The Laplacian on the parameter sphere of the departure from a ball. It is the curvature vector to first order. */
function bending(surface: Surface): Surface {
  const linear = linearPart(surface);
  const ball = sphere([0, 0, 0], (linear[0][0] + linear[1][1] + linear[2][2]) / 3).coefficients;
  return {
    coefficients: surface.coefficients.map((value, at) => {
      const degree = degreeAt(Math.floor(at / 3));
      return degree * (degree + 1) * (value - (ball[at] ?? 0));
    }),
  };
}

/** For each surface, the change of `bending` along each edge of a mesh, times the edge's length, over `size`. */
function jumpsOf(surfaces: readonly Surface[], cuts: number, size: number): Float64Array[] {
  const { triangles } = geodesicSphere(cuts);
  const edges = triangles
    .map((from, at) => [from, triangles[at % 3 === 2 ? at - 2 : at + 1]])
    .filter(([from, to]) => from < to);
  const { columns, data } = atVertices(stackedSeries(surfaces.map(bending)), cuts);
  return surfaces.map((_, index) => {
    const jumps = new Float64Array(3 * edges.length);
    edges.forEach(([from, to], edge) => {
      for (let axis = 0, column = 3 * index; axis < 3; axis++, column++) {
        jumps[3 * edge + axis] = (data[to * columns + column] - data[from * columns + column]) / (cuts * size);
      }
    });
    return jumps;
  });
}

/** What total variation sums the sizes of on a surface. It is linear in it. */
export function bendingJumps(surface: Surface, size: number): Jumps<Surface> {
  const cuts = Math.ceil(degreeOf(surface) / 2) + 1;
  return { values: jumpsOf([surface], cuts, size)[0], changes: (variations) => jumpsOf(variations, cuts, size) };
}
