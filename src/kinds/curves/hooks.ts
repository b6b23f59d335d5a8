import type { Curve } from "../../geometry/curve.js";
import { byArcLength, interpolateCurve, smoothed } from "../../geometry/interpolate.js";
import { centroid } from "../../geometry/polygon.js";
import { curveLayout, polygonOf } from "../../geometry/validity.js";

const SIDES: number = 8;
/** Half the opening, as a share of the way round. */
const OPENINGS: readonly number[] = [0.04, 0.1, 0.17];
/** The radius of the inner face over that of the outer. */
const HOLLOWS: readonly number[] = [0.55, 0.72];
const POINTS: number = 40;
const MODES: number = 12;

/** Shells that keep the curve's outside but for an opening, and follow it inside. */
export function hooksOf(curve: Curve): Curve[] {
  const [cx, cy] = centroid(polygonOf(curve));
  const { x, y } = byArcLength(polygonOf(smoothed(curve, 3)), SIDES * POINTS);
  const hook = (side: number, opening: number, hollow: number): Curve => {
    const skipped = Math.round(opening * x.length);
    const outer = Array.from({ length: x.length - 2 * skipped }, (_, at) => (side * POINTS + skipped + at) % x.length);
    const along = (values: ArrayLike<number>, middle: number): number[] => [
      ...outer.map((at) => values[at]),
      ...outer.toReversed().map((at) => middle + hollow * (values[at] - middle)),
    ];
    return smoothed(interpolateCurve(byArcLength({ x: along(x, cx), y: along(y, cy) }, 8 * MODES)), MODES);
  };
  return Array.from({ length: SIDES }, (_, side) =>
    OPENINGS.flatMap((opening) => HOLLOWS.map((hollow) => hook(side, opening, hollow))),
  )
    .flat()
    .filter((each) => !curveLayout([each]).fault);
}
