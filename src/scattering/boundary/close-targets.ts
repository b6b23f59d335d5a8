import type { Curve } from "../../geometry/curve.js";
import { type Resolution, UnresolvedShape } from "../model.js";
import { type Grid, gridOn, type Piece, pieceOf } from "./grid.js";
import { DEFAULT_NODE_LIMIT } from "./node-counts.js";

/** The nodes at which the integral over one curve is taken on `factor` times as many nodes as the density has. */
export interface Upsampling {
  readonly curve: number;
  readonly factor: number;
  /** All the curves, with that many nodes. */
  readonly fine: Grid;
  readonly targets: readonly number[];
}

/** A curve's quadrature may have this many times the nodes of the limit. */
const MOST_UPSAMPLING: number = 8;
/** Rounding hides an error below this, for each node of the sum. */
const ROUNDING: number = 1e-15;

/**
 * The trapezoid rule's error in the integral of dz / (2 pi i (z - z_i)) over a curve, which is a half on that curve, 1
 * inside and 0 outside. Its poles are the places where every kernel is nearly singular, be it across a gap or round a bend.
 */
function cauchyError(grid: Grid, { start, count }: Piece, i: number): number {
  const { x, y, normalX, normalY, weight } = grid;
  let [re, im] = [0, 0];
  for (let j = start; j < start + count; j++) {
    if (j === i) {
      re += (Math.PI * grid.stretch[i]) / count;
      im += (weight[i] * grid.curvature[i]) / 2 - Math.PI;
      continue;
    }
    const dx = x[j] - x[i];
    const dy = y[j] - y[i];
    const share = weight[j] / (dx * dx + dy * dy);
    re += share * (dy * normalX[j] - dx * normalY[j]);
    im += share * (dx * normalX[j] + dy * normalY[j]);
  }
  const turns = im / (2 * Math.PI);
  return Math.hypot(re / (2 * Math.PI), turns - Math.round(turns));
}

/** For each node of the grid and each curve, the least upsampling that brings the quadrature's error below `tolerance`. */
export function upsamplingsFor(
  shape: readonly Curve[],
  grid: Grid,
  tolerance: number,
  { nodeLimit = DEFAULT_NODE_LIMIT }: Resolution,
): Upsampling[] {
  const counts = grid.pieces.map(({ count }) => count);
  const upsamplings: Upsampling[] = [];
  const waiting = shape.map(() => Array.from(grid.x.keys()));
  for (let factor = 1; waiting.some(({ length }) => length > 0); factor = Math.ceil(1.3 * factor)) {
    const fineCounts = counts.map((count) => factor * count);
    const fine = factor === 1 ? grid : gridOn(shape, fineCounts);
    fine.pieces.forEach((piece, curve) => {
      const { length } = waiting[curve];
      // The rows may take about as many kernels as a plain matrix at the limit has.
      if (length > 0 && (piece.count > MOST_UPSAMPLING * nodeLimit || length * piece.count > 2 * nodeLimit ** 2)) {
        throw new UnresolvedShape(fine.size, nodeLimit);
      }
      const limit = Math.max(tolerance, ROUNDING * piece.count);
      const [targets, closer]: number[][] = [[], []];
      for (const node of waiting[curve])
        (cauchyError(fine, piece, factor * node) < limit ? targets : closer).push(node);
      if (targets.length > 0) upsamplings.push({ curve, factor, fine, targets });
      waiting[curve] = closer;
    });
  }
  return upsamplings;
}

/** The most upsampling that a curve needs for targets on itself. */
export function ownFactor(grid: Grid, upsamplings: readonly Upsampling[], curve: number): number {
  const isOwn = (node: number): boolean => pieceOf(grid, node) === grid.pieces[curve];
  return upsamplings.findLast((each) => each.curve === curve && each.targets.some(isOwn))?.factor ?? 1;
}
