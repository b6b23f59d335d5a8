import type { Outline } from "../../geometry/boundary.js";
import type { Point } from "../../geometry/lattice.js";
import { distanceBetween } from "../../geometry/lattice.js";
import { hidesPosition } from "../../inversion/data/selection.js";
import type { ObstacleFit } from "../../inversion/search/obstacle-fit.js";
import type { Matrix } from "../../numerics/matrix.js";
import type { ObstacleSummary } from "../../result/result.js";
import { shapeOf } from "../../scattering/scene.js";
import type { ShapeSummary } from "../kind.js";
// Which part of a boundary the data fixes. The error band alone cannot say: a smooth lit side makes a smooth prior
// likely, and that would then narrow the band in the shadow too.

/** At each stored point of a body. */
export type ErrorBand = Required<Pick<Outline, "sigma" | "seen">>;

/** The prior that stands for knowing nothing: its order in 2D and in 3D, and its second mode's deviation over the radius. */
const [WIDE_ORDERS, WIDE_DEVIATION]: readonly [readonly number[], number] = [[2, 2.5], 0.15];
/** A point is seen if its deviation under that prior falls below this share of the radius, a quarter of the prior's own. */
const SEEN: number = 0.075;
const MOST_POINTS: number = 400;

/** Where a point is not seen, its deviation is that under the wide prior. */
export function errorBands<Body>(
  { fit, scene, shapes, posterior }: ObstacleFit<Body>,
  covariance: Matrix,
): ErrorBand[] {
  const [shape, { dimension }] = [shapeOf(scene), fit.bands[0].band.experiment];
  const [likely, wide] = [covariance, posterior.covarianceUnder(WIDE_ORDERS[dimension - 2], WIDE_DEVIATION)].map(
    (each) => shapes.deviations(shape, each, hidesPosition(fit.selection)),
  );
  return shapes.scales.map(({ size }, body) => {
    const seen = wide[body].map((deviation) => Number(deviation < SEEN * size));
    return {
      seen,
      sigma: likely[body].map((deviation, at) => (seen[at] ? deviation : Math.max(deviation, wide[body][at]))),
    };
  });
}

/** The points of each outline or mesh; all, or those that are seen. */
export function pointsIn({ boundary, surface }: ShapeSummary, seenOnly: boolean = false): Point[][] {
  const bodies =
    boundary?.map(({ x, y, seen }) => ({ seen, points: x.map((_, at) => [x[at], y[at]]) })) ??
    (surface ?? []).map(({ vertices, seen }) => ({
      seen,
      points: Array.from({ length: vertices.length / 3 }, (_, at) => vertices.slice(3 * at, 3 * at + 3)),
    }));
  return bodies.map(({ points, seen }) => points.filter((_, at) => !seenOnly || seen?.[at]));
}

export const someOf = (points: readonly Point[]): Point[] =>
  points.filter((_, at) => at % Math.ceil(points.length / MOST_POINTS) === 0);

/** For each obstacle, how much of it is seen. One that has several outlines is taken as a whole. */
export function seenParts(shape: ShapeSummary): Pick<ObstacleSummary, "seen_share" | "seen_size">[] {
  const [all, seen] = [pointsIn(shape), pointsIn(shape, true)].map((bodies) =>
    bodies.length === shape.obstacles.length ? bodies : [bodies.flat()],
  );
  return shape.obstacles.map(({ size }, body) => {
    const [share, some] = [seen[body].length / all[body].length, someOf(seen[body])];
    const widest = some.reduce((most, a) => some.reduce((far, b) => Math.max(far, distanceBetween(a, b)), most), 0);
    return { seen_share: share, seen_size: share === 1 ? size : widest };
  });
}
