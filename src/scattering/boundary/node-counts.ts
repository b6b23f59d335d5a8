import { type Curve, highestMode, modeSize } from "../../geometry/curve.js";
import type { Experiment } from "../../measurements/survey.js";
import { largest, sum } from "../../numerics/vector.js";
import { type Resolution, UnresolvedShape } from "../model.js";
import { type Grid, gridOn, type Piece } from "./grid.js";

// The trapezoid rule converges like exp(-n d), where d is how far the integrand extends analytically off the real
// parameter axis. Tight bends, narrow gaps and close antennas each limit d. The constants were fitted so that the
// error of the prediction stays near the accuracy that is asked for.

export const DEFAULT_NODE_LIMIT: number = 4096;

/** The largest 1/d that the curve's own bends and its gaps, to itself or to other curves, give. */
function sharpness(grid: Grid, { start, count }: Piece): number {
  const { x, y, speed, weight, curvature, size } = grid;
  const arc = new Float64Array(count + 1);
  for (let j = 0; j < count; j++) arc[j + 1] = arc[j] + weight[start + j];
  let most = 0;
  for (let i = start; i < start + count; i++) {
    const next = start + ((i - start + 1) % count);
    const stretch = (Math.log(speed[next] / speed[i]) * count) / (2 * Math.PI);
    let gap = Infinity;
    for (let j = 0; j < size; j++) {
      const square = (x[i] - x[j]) ** 2 + (y[i] - y[j]) ** 2;
      if (square >= gap) continue;
      const along = j >= start && j < start + count ? Math.abs(arc[i - start] - arc[j - start]) : -1;
      // Neighbours along the curve are no gap: the singular quadrature takes care of them.
      if (along < 0 || 6 * square < Math.min(along, arc[count] - along) ** 2) gap = square;
    }
    most = Math.max(
      most,
      0.7 * Math.sqrt((curvature[i] * speed[i]) ** 2 + stretch ** 2),
      (1.2 * speed[i]) / Math.sqrt(gap),
    );
  }
  return most;
}

function antennaSharpness({ x, y, speed }: Grid, { start, count }: Piece, { sources, receivers }: Experiment): number {
  let most = 0;
  for (const { kind, coordinates } of [sources, receivers]) {
    for (let at = 0; kind === "point" && at < coordinates.length; at += 2) {
      for (let i = start; i < start + count; i++) {
        most = Math.max(most, speed[i] ** 2 / ((x[i] - coordinates[at]) ** 2 + (y[i] - coordinates[at + 1]) ** 2));
      }
    }
  }
  return 1.2 * Math.sqrt(most);
}

/** The highest mode of the curve that is large enough to matter. */
export function bandwidth(curve: Curve, accuracy: number): number {
  let mode = highestMode(curve);
  const floor = 0.3 * Math.sqrt(accuracy) * modeSize(curve, 1);
  while (mode > 1 && mode * Math.max(modeSize(curve, mode), modeSize(curve, -mode)) < floor) mode--;
  return mode;
}

interface Probe {
  readonly grid: Grid;
  readonly sharpness: readonly number[];
}

// One shape is solved at many frequencies.
const probed: WeakMap<readonly Curve[], Probe> = new WeakMap();

function probe(shape: readonly Curve[]): Probe {
  const known = probed.get(shape);
  if (known) return known;
  const grid = gridOn(
    shape,
    shape.map((curve) => Math.max(96, 4 * bandwidth(curve, 1e-8))),
  );
  const fresh = { grid, sharpness: grid.pieces.map((piece) => sharpness(grid, piece)) };
  probed.set(shape, fresh);
  return fresh;
}

/** The largest 1/d of any of the curves. */
export const sharpestOf = (shape: readonly Curve[]): number => largest(probe(shape).sharpness);

/** What sets the number of nodes on one curve. */
export interface Demand {
  /** The largest change of phase for a unit of the parameter. */
  readonly waves: number;
  /** The largest 1/d. */
  readonly sharpness: number;
  readonly modes: number;
}

/** The counts, unless they pass the limit. */
export function withinLimit(counts: number[], { nodeLimit = DEFAULT_NODE_LIMIT }: Resolution): number[] {
  if (!(sum(counts) <= nodeLimit)) throw new UnresolvedShape(sum(counts), nodeLimit);
  return counts;
}

export function countsFor(demands: readonly Demand[], resolution: Resolution): number[] {
  const { accuracy, refinement = 1 } = resolution;
  const folds = -Math.log(accuracy);
  const counts = demands.map(({ waves, sharpness, modes }) => {
    const forWaves = (3 + folds / 40) * waves + 0.7 * folds * Math.cbrt(waves);
    const forShape = Math.max(folds * sharpness, 2.5 * modes);
    return 8 * Math.ceil((refinement * (4 + Math.hypot(forWaves, forShape))) / 8);
  });
  return withinLimit(counts, resolution);
}

/**
 * The nodes that each curve needs, given the largest wavenumber on either side of all, or of each. They resolve the
 * kernels, unless `felt` gives the part of their sharpness that is to count.
 */
export function nodeCounts(
  shape: readonly Curve[],
  experiment: Experiment,
  wavenumbers: number | readonly number[],
  resolution: Resolution,
  felt: (sharpness: number) => number = (sharpness) => sharpness,
): number[] {
  const { grid, sharpness } = probe(shape);
  const demands = grid.pieces.map((piece, index) => ({
    waves:
      (typeof wavenumbers === "number" ? wavenumbers : wavenumbers[index]) *
      largest(grid.speed.subarray(piece.start, piece.start + piece.count)),
    sharpness: Math.max(felt(sharpness[index]), antennaSharpness(grid, piece, experiment)),
    modes: bandwidth(shape[index], resolution.accuracy),
  }));
  return countsFor(demands, resolution);
}

/** The resolution for a system with so many unknowns a node, which may be no larger than that of a fluid obstacle. */
export function withUnknowns(resolution: Resolution, perNode: number): Resolution {
  const most = Math.floor((2 * DEFAULT_NODE_LIMIT) / perNode);
  return { ...resolution, nodeLimit: Math.min(most, resolution.nodeLimit ?? most) };
}
