import { type Arc, sampleArc } from "../../geometry/arcs/arc.js";
import type { Experiment } from "../../measurements/survey.js";
import { largest } from "../../numerics/vector.js";
import { type Grid, gridThrough, type Piece } from "../boundary/grid.js";
import { bandwidth, countsFor } from "../boundary/node-counts.js";
import type { Resolution } from "../model.js";

/** The midpoint rule in t on each arc, from the tip s = 1 to the tip s = -1. */
function arcGrid(shape: readonly Arc[], counts: readonly number[]): Grid {
  const grid = gridThrough(shape.map((arc, i) => [0, 1, 2, 3].map((order) => sampleArc(arc, counts[i], order))));
  // An arc takes half a turn of the parameter.
  return { ...grid, weight: grid.weight.map((weight) => weight / 2) };
}

/** From a node to the nearest antenna, other arc, or distant part of its own arc. */
function clearance(grid: Grid, { start, count }: Piece, node: number, { sources, receivers }: Experiment): number {
  const { x, y, weight } = grid;
  let nearest = Infinity;
  for (const step of [-1, 1]) {
    for (let j = node + step, along = 0; j >= 0 && j < grid.size; j += step) {
      along += j >= start && j < start + count ? weight[j] : Infinity;
      const square = (x[node] - x[j]) ** 2 + (y[node] - y[j]) ** 2;
      if (6 * square < (along - weight[j]) ** 2) nearest = Math.min(nearest, square);
    }
  }
  for (const { kind, coordinates } of [sources, receivers]) {
    for (let at = 0; kind === "point" && at < coordinates.length; at += 2) {
      nearest = Math.min(nearest, (x[node] - coordinates[at]) ** 2 + (y[node] - coordinates[at + 1]) ** 2);
    }
  }
  return Math.sqrt(nearest);
}

/** The largest 1/d, where the integrand is analytic up to a distance d from the real t axis. */
function sharpness(grid: Grid, piece: Piece, experiment: Experiment): number {
  const { speed, curvature, stretch } = grid;
  let most = 0;
  for (let j = 0, node = piece.start; j < piece.count; j++, node++) {
    const t = (Math.PI * (j + 0.5)) / piece.count;
    // |z''(s) / z'(s)|: a zero of z' lies about its inverse away.
    const bend = Math.hypot(curvature[node] * speed[node], stretch[node] - 1 / Math.tan(t)) / Math.sin(t);
    const nearness = Math.max(
      0.9 * bend,
      (1.2 * speed[node]) / (Math.sin(t) * clearance(grid, piece, node, experiment)),
    );
    // A distance in s is that over sin t in t, and at a tip its root.
    most = Math.max(most, Math.hypot(nearness * Math.sin(t), Math.sqrt(nearness / 2)));
  }
  return most;
}

export function resolvedArcGrid(shape: readonly Arc[], experiment: Experiment, resolution: Resolution): Grid {
  const probe = arcGrid(
    shape,
    shape.map((arc) => Math.max(48, 2 * bandwidth(arc, 1e-8))),
  );
  const demands = probe.pieces.map((piece, index) => ({
    waves: experiment.wavenumber * largest(probe.speed.subarray(piece.start, piece.start + piece.count)),
    sharpness: sharpness(probe, piece, experiment),
    modes: bandwidth(shape[index], resolution.accuracy),
  }));
  // The way back along an arc takes no nodes of its own.
  return arcGrid(shape, countsFor(demands, { ...resolution, refinement: 0.65 * (resolution.refinement ?? 1) }));
}
