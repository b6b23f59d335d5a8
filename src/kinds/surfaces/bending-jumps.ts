import { atVertices, geodesicSphere } from "../../geometry/surface/mesh.js";
import { stackedSeries } from "../../geometry/surface/sampling.js";
import { degreeOf, linearPart, type Surface, sphere } from "../../geometry/surface/surface.js";
import type { Variations } from "../../geometry/variations.js";
import type { Differentiable } from "../../inversion/parts.js";
import { type Matrix, zeros } from "../../numerics/matrix.js";
import { degreeAt } from "../../numerics/sphere/harmonics.js";
import { concatenate, sum } from "../../numerics/vector.js";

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

/** What total variation sums the sizes of on surfaces. It is linear in them. */
export function bendingJumps(
  shape: readonly Surface[],
  variations: Variations<Surface>,
  sizes: readonly number[],
): Differentiable {
  const cuts = shape.map((surface) => Math.ceil(degreeOf(surface) / 2) + 1);
  const own = shape.flatMap((surface, obstacle) => jumpsOf([surface], cuts[obstacle], sizes[obstacle]));
  const values = concatenate(own);
  const jacobian = (): Matrix => {
    const matrix = zeros(variations.flat().length, values.length);
    let row = 0;
    variations.forEach((bodies, obstacle) => {
      const column = sum(own.slice(0, obstacle).map(({ length }) => length));
      for (const jumps of jumpsOf(bodies, cuts[obstacle], sizes[obstacle])) {
        matrix.data.set(jumps, row++ * values.length + column);
      }
    });
    return matrix;
  };
  return { values, jacobian };
}
