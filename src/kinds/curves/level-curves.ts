import { contours } from "d3-contour";
import { type Curve, enclosedArea, highestMode, sampleCurve } from "../../geometry/curve.js";
import { byArcLength, interpolateCurve, type PointList, smoothed } from "../../geometry/interpolate.js";
import type { Ball } from "../../geometry/lattice.js";
import { distanceBetween, type Image, latticeOver, pointsOf } from "../../geometry/lattice.js";
import { diameter, distanceTo, encloses } from "../../geometry/polygon.js";
import { curveLayout, polygonOf } from "../../geometry/validity.js";
import { largest } from "../../numerics/vector.js";

const SAMPLES: number = 128;
/** Two bodies touch when their gap is below this share of the smaller diameter. */
const TOUCHING: number = 0.15;
const MOST_PARTS: number = 4;

/** The outer boundaries of the regions above a level. */
export function levelOutlines({ lattice, values }: Image, level: number): PointList[] {
  const { corner, spacing, counts } = lattice;
  const { coordinates } = contours().size([counts[0], counts[1]]).contour(Array.from(values), level);
  return coordinates.map(([ring]) => {
    // A value stands at the middle of its cell.
    const [x, y] = [0, 1].map((axis) => ring.slice(1).map((point) => corner[axis] + (point[axis] - 0.5) * spacing));
    return { x, y };
  });
}

/** Those outlines, smoothed until they are simple. Specks are left out. */
export function levelCurves(image: Image, level: number): Curve[] {
  const curves = levelOutlines(image, level).flatMap((outline) => {
    const curve = interpolateCurve(byArcLength(outline, SAMPLES));
    return [8, 4, 2].map((modes) => smoothed(curve, modes)).find((each) => !curveLayout([each]).fault) ?? [];
  });
  const floor = 0.03 * largest(curves.map(enclosedArea));
  return curves.filter((curve) => enclosedArea(curve) > floor);
}

/** The outline of the union, with the gap closed. */
export function mergeCurves(a: Curve, b: Curve): Curve | undefined {
  const polygons = [a, b].map(polygonOf);
  const [first, second] = polygons;
  const size = Math.min(...polygons.map(diameter));
  if (first.x.every((x, j) => distanceTo(second, x, first.y[j]) > TOUCHING * size)) return undefined;
  const corners = polygons.flatMap(({ x, y }) => Array.from(x, (_, j) => [x[j], y[j]]));
  const lattice = latticeOver(corners, 0.3 * size, 0, [48, 48]);
  // Soft edges add up in the gap, and hardly move the rest.
  const depth = (x: number, y: number): number[] =>
    polygons.map((polygon) => (encloses(polygon, x, y) ? 1 : -1) * distanceTo(polygon, x, y));
  const values = Float64Array.from(pointsOf(lattice), ([x, y]) =>
    depth(x, y).reduce((total, inside) => total + Math.exp(Math.min(3, inside / (0.2 * size))), 0),
  );
  const merged = levelCurves({ lattice, values }, 1);
  return merged.length === 1 ? merged[0] : undefined;
}

/** The largest disc inside the curve, the largest beside that one, and so on. */
export function splitCurve(curve: Curve): Ball[] {
  const polygon = polygonOf(curve);
  const lattice = latticeOver(
    Array.from(polygon.x, (x, j) => [x, polygon.y[j]]),
    0,
    0,
    [32, 32],
  );
  const discs = pointsOf(lattice)
    .filter(([x, y]) => encloses(polygon, x, y))
    .map((centre) => ({ centre, radius: distanceTo(polygon, centre[0], centre[1]) }));
  const balls: Ball[] = [];
  for (const disc of discs.toSorted((a, b) => b.radius - a.radius)) {
    const isApart = ({ centre, radius }: Ball): boolean =>
      distanceBetween(centre, disc.centre) > 1.2 * (radius + disc.radius);
    if (disc.radius > 0.3 * (balls[0]?.radius ?? 0) && balls.every(isApart)) balls.push(disc);
  }
  return balls.slice(0, MOST_PARTS);
}

export function evenlyParametrized(curve: Curve): Curve {
  const modes = highestMode(curve);
  return smoothed(interpolateCurve(byArcLength(sampleCurve(curve, 16 * modes), 4 * modes)), modes);
}
