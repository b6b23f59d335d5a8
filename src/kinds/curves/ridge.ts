import type { Curve } from "../../geometry/curve.js";
import { interpolateCurve, smoothed } from "../../geometry/interpolate.js";
import type { Point } from "../../geometry/lattice.js";
import { distanceBetween } from "../../geometry/lattice.js";
import { curveLayout } from "../../geometry/validity.js";
import { largest, median, sum } from "../../numerics/vector.js";

const RAYS: number = 48;
const STEPS: number = 60;
const MODES: number = 7;
/** The part of each ray that is searched, as shares of the farthest point's distance. */
const [INNERMOST, OUTERMOST]: readonly number[] = [0.25, 1.1];

/** The curve through the brightest place of each ray from the middle of the points. */
export function curveAlongRidge(
  points: readonly Point[],
  brightness: (points: readonly Point[]) => Float64Array,
): Curve[] {
  const centre = [0, 1].map((axis) => sum(points.map((point) => point[axis])) / points.length);
  const reach = largest(points.map((point) => distanceBetween(point, centre)));
  const at = (ray: number, step: number): Point => {
    const [angle, radius] = [
      (2 * Math.PI * ray) / RAYS,
      reach * (INNERMOST + ((OUTERMOST - INNERMOST) * step) / STEPS),
    ];
    return [centre[0] + radius * Math.cos(angle), centre[1] + radius * Math.sin(angle)];
  };
  const peaks = Array.from({ length: RAYS }, (_, ray) => {
    const values = brightness(Array.from({ length: STEPS }, (_place, step) => at(ray, step)));
    return values.indexOf(largest(values));
  });
  // A ray that has met a side lobe is outvoted by its neighbours.
  const ridge = peaks.map((_, ray) =>
    at(ray, median([-2, -1, 0, 1, 2].map((offset) => peaks[(ray + offset + RAYS) % RAYS]))),
  );
  const curve =
    reach > 0 && smoothed(interpolateCurve({ x: ridge.map(([x]) => x), y: ridge.map(([, y]) => y) }), MODES);
  return curve && !curveLayout([curve]).fault ? [curve] : [];
}
