import { type Curve, enclosedArea, sampleCurve } from "../../geometry/curve.js";
import { byArcLength, interpolateCurve, type PointList, smoothed } from "../../geometry/interpolate.js";
import { latticeOver, pointsOf } from "../../geometry/lattice.js";
import { diameter, distanceTo, encloses } from "../../geometry/polygon.js";
import { type Pair, polygonThrough, verticesOf } from "../../geometry/polygons/vertices.js";
import { curveLayout } from "../../geometry/validity.js";
import type { Dent } from "../../inversion/shapes/geometry.js";
import { largest, minimumBy } from "../../numerics/vector.js";
import { levelOutlines } from "./level-curves.js";

const SAMPLES: number = 192;
/** A dent shallower than this share of its mouth's width is no opening. */
const SHALLOW: number = 0.08;
/** The thicknesses to try for the walls, as shares of the mouth's width. */
const WALLS: readonly number[] = [0.06, 0.08, 0.1, 0.125, 0.16, 0.21];
/** From one depth to the next, the echo of the floor turns by twice this phase. */
const PHASE_STEP: number = 0.8;
const MOST_DEPTHS: number = 24;
const MODES: number = 48;

/** How far a point lies to the left of the line from a to b. */
const leftOf = ([ax, ay]: Pair, [bx, by]: Pair, [x, y]: readonly number[]): number =>
  ((bx - ax) * (y - ay) - (by - ay) * (x - ax)) / Math.hypot(bx - ax, by - ay);

/** The indices of the convex hull of a simple counter-clockwise polygon, in its order, by gift wrapping. */
function hullOf(points: readonly Pair[]): number[] {
  const hull = [points.indexOf(minimumBy(points, ([x]) => x))];
  while (hull.length <= points.length) {
    const from = hull[hull.length - 1];
    let next = (from + 1) % points.length;
    for (const [j, point] of points.entries())
      if (j !== from && leftOf(points[from], points[next], point) < 0) next = j;
    if (next === hull[0]) break;
    hull.push(next);
  }
  return hull;
}

/** The deepest pocket under an edge of the hull, and the rest of the boundary from one of its lips round to the other. */
function deepestPocket(points: readonly Pair[]): { depth: number; shell: Pair[] } {
  const between = (from: number, to: number): Pair[] =>
    from < to ? points.slice(from, to + 1) : [...points.slice(from), ...points.slice(0, to + 1)];
  const pockets = hullOf(points).map((from, j, hull) => {
    const to = hull[(j + 1) % hull.length];
    const depth = largest(between(from, to).map((point) => leftOf(points[from], points[to], point)));
    return { depth, shell: between(to, from) };
  });
  return minimumBy(pockets, ({ depth }) => -depth);
}

const curveAlong = (outline: PointList): Curve => smoothed(interpolateCurve(byArcLength(outline, 4 * MODES)), MODES);

/** The curve's deepest dent. Its cavities keep the outside, and follow it at a distance down to a flat floor. */
export function dentOf(curve: Curve): Dent<Curve> | undefined {
  const { depth, shell } = deepestPocket(verticesOf(sampleCurve(curve, SAMPLES)));
  const [first, last] = [shell[0], shell[shell.length - 1]];
  const mouth = Math.hypot(first[0] - last[0], first[1] - last[1]);
  const filled = polygonThrough(shell);
  if (!(depth > SHALLOW * mouth) || mouth < 0.1 * diameter(filled)) return undefined;
  const deepened = (wavenumber: number): Curve[] => {
    const lattice = latticeOver(shell, 0.05 * mouth, (WALLS[0] * mouth) / 2.5, [48, 160]);
    const places = pointsOf(lattice).map(([x, y]) => ({
      inside: (encloses(filled, x, y) ? 1 : -1) * distanceTo(filled, x, y),
      fromShell: distanceTo({ ...filled, open: true }, x, y),
      below: leftOf(last, first, [x, y]),
    }));
    const hollow = (wall: number, floor: number): Curve[] => {
      const values = Float64Array.from(places, ({ inside, fromShell, below }) =>
        Math.min(inside, Math.max(wall - fromShell, below - floor)),
      );
      const curves = levelOutlines({ lattice, values }, 0).map(curveAlong);
      return curves.toSorted((a, b) => enclosedArea(b) - enclosedArea(a)).slice(0, 1);
    };
    return WALLS.flatMap((share) => {
      const wall = share * mouth;
      const bottom = largest(shell.map((point) => leftOf(last, first, point))) - wall;
      const count = Math.min(MOST_DEPTHS, Math.round(((bottom - depth) * wavenumber) / PHASE_STEP));
      return Array.from({ length: count }, (_, j) => hollow(wall, bottom - ((bottom - depth) * j) / count)).flat();
    }).filter((each) => !curveLayout([each]).fault);
  };
  return { mouth, deepened };
}
