import { type Curve, curveOf, highestMode, type Points, sampleCurve } from "../../geometry/curve.js";
import { centroid } from "../../geometry/polygon.js";
import type { Family } from "../../inversion/shapes/geometry.js";
import { minimumBy } from "../../numerics/vector.js";
import { circleFunctions } from "./circle.js";

/** How squarely the curve faces away from a point where it does so least; negative unless star-shaped about it. */
function visibility(points: Points, tangents: Points, [cx, cy]: readonly number[]): number {
  let least = Infinity;
  for (let j = 0; j < points.x.length; j++) {
    const [x, y] = [points.x[j] - cx, points.y[j] - cy];
    least = Math.min(
      least,
      (x * tangents.y[j] - y * tangents.x[j]) / Math.sqrt((x * x + y * y) * (tangents.x[j] ** 2 + tangents.y[j] ** 2)),
    );
  }
  return least;
}

/** The point from which the curve is seen best, by compass search from the centroid. */
function bestCentre(curve: Curve): { centre: number[]; visible: number } {
  const [points, tangents] = [sampleCurve(curve, 128), sampleCurve(curve, 128, 1)];
  let centre: number[] = centroid(points);
  let reach = 0.2 * Math.hypot(points.x[0] - centre[0], points.y[0] - centre[1]);
  for (let round = 0; round < 16; round++) {
    const around = Array.from({ length: 8 }, (_, i) => [
      centre[0] + reach * Math.cos((i * Math.PI) / 4),
      centre[1] + reach * Math.sin((i * Math.PI) / 4),
    ]);
    const best = minimumBy([centre, ...around], (point) => -visibility(points, tangents, point));
    if (best === centre) reach /= 2;
    centre = best;
  }
  return { centre, visible: visibility(points, tangents, centre) };
}

/** centre + r(t) (cos t, sin t), with a trigonometric polynomial r and a centre that is free to move. */
export const starCurves: Family<Curve> = {
  name: "star",
  label: "star-shaped curve",
  functions: (modes) => [
    ...circleFunctions,
    ...Array.from({ length: modes }, (_, i) => i + 1).flatMap((mode) => [
      {
        mode,
        body: curveOf([
          [1 + mode, 0.5, 0],
          [1 - mode, 0.5, 0],
        ]),
      },
      {
        mode,
        body: curveOf([
          [1 + mode, 0, -0.5],
          [1 - mode, 0, 0.5],
        ]),
      },
    ]),
  ],
  approximate(curve, modes): number[] | undefined {
    const { centre, visible } = bestCentre(curve);
    if (visible <= 0) return undefined;
    // The Fourier integrals of r over the polar angle, taken in the curve's own parameter.
    const count = Math.max(256, 8 * modes, 4 * highestMode(curve));
    const [points, tangents] = [sampleCurve(curve, count), sampleCurve(curve, count, 1)];
    const series = new Array<number>(2 * modes + 1).fill(0);
    for (let j = 0; j < count; j++) {
      const [x, y] = [points.x[j] - centre[0], points.y[j] - centre[1]];
      const [angle, share] = [Math.atan2(y, x), (x * tangents.y[j] - y * tangents.x[j]) / (Math.hypot(x, y) * count)];
      series[0] += share;
      for (let mode = 1; mode <= modes; mode++) {
        series[2 * mode - 1] += 2 * share * Math.cos(mode * angle);
        series[2 * mode] += 2 * share * Math.sin(mode * angle);
      }
    }
    return [...centre, ...series];
  },
};
