import { type Curve, highestMode, type Points, sampleCurve } from "../../geometry/curve.js";
import type { Jumps } from "../../inversion/shapes/geometry.js";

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

/** The change of curvature from each point of a curve to the next, in units of its size. */
export function curvatureJumps(curve: Curve, size: number, sampling: Sampling = { sample: sampleCurve }): Jumps<Curve> {
  const { values, change } = curvatureOf(curve, sampling);
  const jumps = (curvatures: Float64Array): Float64Array => differences(curvatures, size, sampling.open);
  return { values: jumps(values), changes: (variations) => variations.map(change).map(jumps) };
}
