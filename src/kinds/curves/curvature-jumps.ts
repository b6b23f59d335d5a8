import { type Curve, highestMode, type Points, sampleCurve } from "../../geometry/curve.js";
import type { Variations } from "../../geometry/variations.js";
import type { Differentiable } from "../../inversion/parts.js";
import { type Matrix, zeros } from "../../numerics/matrix.js";
import { concatenate, sum } from "../../numerics/vector.js";

/** Where along a curve its curvature is taken, and whether the last of those places is apart from the first. */
interface Sampling {
  sample(curve: Curve, count: number, derivative: number): Points;
  readonly open?: boolean;
}

const differences = (values: Float64Array, scale: number, open?: boolean): Float64Array =>
  values.map((value, j) => scale * (values[(j + 1) % values.length] - value)).subarray(0, open ? -1 : undefined);

/** Curvature Im(conj(z') z'') / |z'|^3 at equispaced parameters, and its change under a variation. */
function curvatureOf(
  curve: Curve,
  { sample }: Sampling,
): { values: Float64Array; change(variation: Curve): Float64Array } {
  const count = 6 * highestMode(curve);
  const [a, b] = [sample(curve, count, 1), sample(curve, count, 2)];
  const speed = a.x.map((x, j) => Math.hypot(x, a.y[j]));
  const values = speed.map((s, j) => (a.x[j] * b.y[j] - a.y[j] * b.x[j]) / s ** 3);
  const change = (variation: Curve): Float64Array => {
    const [da, db] = [sample(variation, count, 1), sample(variation, count, 2)];
    return speed.map((s, j) => {
      const turn = da.x[j] * b.y[j] - da.y[j] * b.x[j] + a.x[j] * db.y[j] - a.y[j] * db.x[j];
      return turn / s ** 3 - (3 * values[j] * (a.x[j] * da.x[j] + a.y[j] * da.y[j])) / s ** 2;
    });
  };
  return { values, change };
}

/** The change of curvature from each point of the curves to the next, in units of the obstacle's size. */
export function curvatureJumps(
  shape: readonly Curve[],
  variations: Variations,
  sizes: readonly number[],
  sampling: Sampling = { sample: sampleCurve },
): Differentiable {
  const curvatures = shape.map((curve) => curvatureOf(curve, sampling));
  const jumps = curvatures.map(({ values }, obstacle) => differences(values, sizes[obstacle], sampling.open));
  const values = concatenate(jumps);
  const jacobian = (): Matrix => {
    const matrix = zeros(variations.flat().length, values.length);
    let row = 0;
    variations.forEach((own, obstacle) => {
      const column = sum(jumps.slice(0, obstacle).map(({ length }) => length));
      for (const variation of own) {
        matrix.data.set(
          differences(curvatures[obstacle].change(variation), sizes[obstacle], sampling.open),
          row++ * values.length + column,
        );
      }
    });
    return matrix;
  };
  return { values, jacobian };
}
