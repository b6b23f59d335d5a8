import type { Medium } from "../../geometry/medium/medium.js";
import type { Experiment } from "../../measurements/survey.js";
import type { VolumeSolver } from "../volume-solver.js";
import { type Core, coupledElements } from "./coupled-elements.js";
import { DENSE_NODES, KRYLOV_LIMIT, lippmannSchwinger } from "./lippmann-schwinger.js";
import { waveCount } from "./multipoles.js";

/** The disc about the origin that holds a medium. */
export interface Region {
  readonly radius: number;
  readonly core?: Core;
}

const WAVE_ACCURACY: number = 1e-5;
/** Points to a side of a cell, for its mean. */
const CELL_SAMPLES: number = 4;

/**
 * A spacing for errors of about 1% at moderate contrast: six points to the wavelength for collocation and twenty for
 * linear elements, and some more for a region that is small beside it.
 */
export function usualSpacing({ radius, core }: Region, k: number): number {
  return core ? Math.min(radius / 18, Math.PI / (10 * k)) : Math.PI / (3 * k + 12 / radius);
}

/** Finite elements where there is a core, and else the Lippmann-Schwinger equation. */
export function discretize(
  { radius, core }: Region,
  experiment: Experiment,
  spacing: number,
  denseNodes?: number,
): VolumeSolver {
  const { wavenumber } = experiment;
  const disc = { wavenumber, radius, spacing, waveCount: waveCount(experiment, radius, WAVE_ACCURACY) };
  return core ? coupledElements(disc, core) : lippmannSchwinger(disc, denseNodes);
}

/** About how many nodes `discretize` makes, and the bytes that a solve for all regular waves takes. */
export function discretizationSize(
  { radius, core }: Region,
  k: number,
  spacing: number,
): { nodes: number; bytes: number } {
  const nodes = (core ? 1.16 : 1) * Math.PI * (radius / spacing + 0.5) ** 2;
  const iterative = (16 * KRYLOV_LIMIT + 300) * nodes;
  const ofSolver = core ? 4000 * nodes : nodes <= DENSE_NODES ? 16 * nodes ** 2 : iterative;
  return { nodes, bytes: ofSolver + 64 * nodes * (2 * k * radius + 30) };
}

/** The mean contrast of the region's part of a cell about each node, which keeps an edge in its place. */
export function cellMeans({ nodes: { x, y }, spacing }: VolumeSolver, medium: Medium, radius: number): Float64Array {
  const means = new Float64Array(2 * x.length);
  const offset = (i: number): number => spacing * ((i + 0.5) / CELL_SAMPLES - 0.5);
  for (let node = 0; node < x.length; node++) {
    for (let sample = 0; sample < CELL_SAMPLES ** 2; sample++) {
      const [px, py] = [x[node] + offset(sample % CELL_SAMPLES), y[node] + offset(Math.floor(sample / CELL_SAMPLES))];
      const inward = Math.min(1, ((1 - 1e-9) * radius) / Math.hypot(px, py));
      const { re, im } = medium.contrast(inward * px, inward * py);
      means[2 * node] += re / CELL_SAMPLES ** 2;
      means[2 * node + 1] += im / CELL_SAMPLES ** 2;
    }
  }
  return means;
}
