import type { Experiment, Stations } from "../../measurements/survey.js";
import { type Complex, complex, interleave, ONE, polar, times } from "../../numerics/complex.js";
import { complexZeros } from "../../numerics/matrix.js";
import { cis } from "../../numerics/special/cis.js";
import { fastHankel } from "../../numerics/special/fast-hankel.js";
import type { Grid } from "../boundary/grid.js";
import type { Traces } from "../boundary/traces.js";

const scratch: Float64Array = new Float64Array(4);

/** The far field of a point source at y is this constant times exp(-ik x.y). */
export const farFieldConstant = (k: number): Complex => polar(1 / Math.sqrt(8 * Math.PI * k), Math.PI / 4);

function planeWaves(
  { x, y, normalX, normalY, size }: Grid,
  { count, coordinates }: Stations,
  k: number,
  amplitude: Complex,
): Traces {
  const [value, flux] = [complexZeros(size, count), complexZeros(size, count)];
  for (let node = 0, at = 0; node < size; node++) {
    for (let wave = 0; wave < 2 * count; wave += 2, at += 2) {
      cis(k * (coordinates[wave] * x[node] + coordinates[wave + 1] * y[node]), scratch, 0);
      const slope = k * (coordinates[wave] * normalX[node] + coordinates[wave + 1] * normalY[node]);
      value.data[at] = amplitude.re * scratch[0] - amplitude.im * scratch[1];
      value.data[at + 1] = amplitude.re * scratch[1] + amplitude.im * scratch[0];
      flux.data[at] = -slope * value.data[at + 1];
      flux.data[at + 1] = slope * value.data[at];
    }
  }
  return { value, flux };
}

function pointSources({ x, y, normalX, normalY, size }: Grid, { count, coordinates }: Stations, k: number): Traces {
  const [value, flux] = [complexZeros(size, count), complexZeros(size, count)];
  for (let node = 0, at = 0; node < size; node++) {
    for (let wave = 0; wave < 2 * count; wave += 2, at += 2) {
      const dx = x[node] - coordinates[wave];
      const dy = y[node] - coordinates[wave + 1];
      const r = Math.sqrt(dx * dx + dy * dy);
      fastHankel(k * r, scratch);
      const slope = (0.25 * k * (dx * normalX[node] + dy * normalY[node])) / r;
      value.data[at] = -0.25 * scratch[1];
      value.data[at + 1] = 0.25 * scratch[0];
      flux.data[at] = slope * scratch[3];
      flux.data[at + 1] = -slope * scratch[2];
    }
  }
  return { value, flux };
}

export function sourceWaves(grid: Grid, { sources, wavenumber: k }: Experiment): Traces {
  return sources.kind === "point" ? pointSources(grid, sources, k) : planeWaves(grid, sources, k, ONE);
}

/** Each receiver as a source: a far-field direction sends a plane wave the other way. */
export function receiverWaves(grid: Grid, { receivers, wavenumber: k }: Experiment): Traces {
  return receivers.kind === "point"
    ? pointSources(grid, receivers, k)
    : planeWaves(grid, receivers, -k, farFieldConstant(k));
}

/** The incident field of each sample. A plane wave has no far field, so that counts as zero. */
export function incidentField({ wavenumber: k, sources, receivers, sourceOf, receiverOf }: Experiment): Float64Array {
  const sample = (source: number, index: number): Complex => {
    const [sx, sy] = sources.coordinates.subarray(2 * source);
    const [rx, ry] = receivers.coordinates.subarray(2 * receiverOf[index]);
    if (sources.kind === "direction") return polar(receivers.kind === "point" ? 1 : 0, k * (sx * rx + sy * ry));
    if (receivers.kind === "direction") return times(farFieldConstant(k), polar(1, -k * (sx * rx + sy * ry)));
    fastHankel(k * Math.hypot(rx - sx, ry - sy), scratch);
    return complex(-0.25 * scratch[1], 0.25 * scratch[0]);
  };
  return interleave(Array.from(sourceOf, sample));
}
