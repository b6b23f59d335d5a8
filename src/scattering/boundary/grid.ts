import { advanced, type Curve, type Points, sampleCurve } from "../../geometry/curve.js";
import { sum } from "../../numerics/vector.js";

/** The nodes of one curve within a grid. */
export interface Piece {
  readonly start: number;
  readonly count: number;
}

/** Trapezoid-rule nodes on all curves of a shape, one curve after another. */
export interface Grid {
  readonly size: number;
  readonly pieces: readonly Piece[];
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly normalX: Float64Array;
  readonly normalY: Float64Array;
  /** |z'|. */
  readonly speed: Float64Array;
  /** The arc length that a node stands for. */
  readonly weight: Float64Array;
  /** Positive where the curve is convex. */
  readonly curvature: Float64Array;
  /** The derivative of log |z'|. */
  readonly stretch: Float64Array;
  /** Re(z'''/z' - 1.5 (z''/z')^2), which the diagonal of a hypersingular kernel needs. */
  readonly schwarzian: Float64Array;
}

/** Each count must be even. The nodes of a curve start `offset` steps after its parameter 0. */
export function gridOn(shape: readonly Curve[], counts: readonly number[], offset: number = 0): Grid {
  return gridThrough(
    counts.map((count, index) => {
      const curve = offset === 0 ? shape[index] : advanced(shape[index], (2 * Math.PI * offset) / count);
      return [0, 1, 2, 3].map((order) => sampleCurve(curve, count, order));
    }),
  );
}

/** Takes, for each curve, z and its first three derivatives at equispaced parameters. */
export function gridThrough(curves: readonly (readonly Points[])[]): Grid {
  const counts = curves.map(([z]) => z.x.length);
  const size = sum(counts);
  const pieces = counts.map((count, index) => ({ start: sum(counts.slice(0, index)), count }));
  const [x, y, normalX, normalY, speed, weight, curvature, stretch, schwarzian] = Array.from(
    { length: 9 },
    () => new Float64Array(size),
  );
  for (const [index, { start, count }] of pieces.entries()) {
    const [z, first, second, third] = curves[index];
    x.set(z.x, start);
    y.set(z.y, start);
    for (let j = 0, node = start; j < count; j++, node++) {
      const square = first.x[j] ** 2 + first.y[j] ** 2;
      stretch[node] = (second.x[j] * first.x[j] + second.y[j] * first.y[j]) / square;
      const turn = (second.y[j] * first.x[j] - second.x[j] * first.y[j]) / square;
      speed[node] = Math.sqrt(square);
      normalX[node] = first.y[j] / speed[node];
      normalY[node] = -first.x[j] / speed[node];
      weight[node] = (2 * Math.PI * speed[node]) / count;
      curvature[node] = turn / speed[node];
      schwarzian[node] =
        (third.x[j] * first.x[j] + third.y[j] * first.y[j]) / square - 1.5 * (stretch[node] ** 2 - turn ** 2);
    }
  }
  return { size, pieces, x, y, normalX, normalY, speed, weight, curvature, stretch, schwarzian };
}

export function pieceOf({ pieces }: Grid, node: number): Piece {
  return pieces.findLast(({ start }) => start <= node) ?? pieces[0];
}

export function normalsOn({ normalX, normalY }: Grid, { start, count }: Piece): Points {
  return { x: normalX.subarray(start, start + count), y: normalY.subarray(start, start + count) };
}
