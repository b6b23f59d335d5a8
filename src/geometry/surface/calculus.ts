import { type Matrix, zeros } from "../../numerics/matrix.js";
import { gaussGrid } from "../../numerics/sphere/sphere-grid.js";
import { analyse, synthesize } from "../../numerics/sphere/transform.js";
import { dotAt, type SurfaceSample, sampleSurface } from "./sampling.js";
import { degreeOf, type Surface } from "./surface.js";

/** Turns derivatives along the sample's two tangents into those along the orthonormal pair made of them, in place. */
function orthonormalize({ tangents: [a, b], stretch }: SurfaceSample, first: Matrix, second: Matrix): void {
  for (let point = 0, at = 0; point < first.rows; point++) {
    const length = Math.sqrt(dotAt(a, a, 3 * point));
    const skew = dotAt(a, b, 3 * point) / stretch[point];
    const across = length / stretch[point];
    for (let column = 0; column < first.columns; column++, at++) {
      first.data[at] /= length;
      second.data[at] = across * second.data[at] - skew * first.data[at];
    }
  }
}

/** The surface gradients of functions given as series, by their components along two orthonormal tangents. */
export function surfaceGradient(sample: SurfaceSample, series: Matrix): [Matrix, Matrix] {
  const [first, second] = [synthesize(sample.grid, series, "polar"), synthesize(sample.grid, series, "azimuthal")];
  orthonormalize(sample, first, second);
  return [first, second];
}

/** The two orthonormal tangents of `surfaceGradient`: a row a point, a column a coordinate. */
export function unitTangents(sample: SurfaceSample): [Matrix, Matrix] {
  const [first, second] = sample.tangents.map((data) => ({ rows: sample.grid.size, columns: 3, data: data.slice() }));
  orthonormalize(sample, first, second);
  return [first, second];
}

/** The sum of the principal curvatures, positive on a sphere: the surface divergence of the normal. */
export function totalCurvature(surface: Surface, sample: SurfaceSample): Float64Array {
  // The normal times the stretch is a polynomial, so its derivatives are exact.
  const degree = 2 * degreeOf(surface);
  const fine = sampleSurface(surface, gaussGrid(degree));
  const scaled = zeros(fine.grid.size, 3);
  scaled.data.set(fine.normals.map((value, at) => value * fine.stretch[Math.floor(at / 3)]));
  const [slopes, tangents] = [surfaceGradient(sample, analyse(fine.grid, scaled, degree)), unitTangents(sample)];
  return sample.stretch.map(
    (stretch, point) =>
      (dotAt(slopes[0].data, tangents[0].data, 3 * point) + dotAt(slopes[1].data, tangents[1].data, 3 * point)) /
      stretch,
  );
}
