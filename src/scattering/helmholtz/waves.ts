import type { Experiment, Stations } from "../../measurements/survey.js";
import {
  type Complex,
  complex,
  divide,
  entry,
  exp,
  interleave,
  ONE,
  polar,
  scale,
  sqrt,
  times,
  ZERO,
} from "../../numerics/complex.js";
import { complexZeros } from "../../numerics/matrix.js";
import { cis } from "../../numerics/special/cis.js";
import type { Grid } from "../boundary/grid.js";
import type { Traces } from "../boundary/traces.js";
import { greenFunction } from "./green.js";

// `index` is the wavenumber of the medium over the experiment's.

const scratch: Float64Array = new Float64Array(4);
const NO_CORRECTION: Float64Array = new Float64Array(1);

/** The far field of a point source at y is this constant times exp(-ik x.y). */
export const farFieldConstant = (k: number, index: Complex = ONE): Complex =>
  divide(polar(1 / Math.sqrt(8 * Math.PI * k), Math.PI / 4), sqrt(index));

function planeWaves(
  { x, y, normalX, normalY, size }: Grid,
  { count, coordinates }: Stations,
  k: Complex,
  amplitude: Complex,
): Traces {
  const [value, flux] = [complexZeros(size, count), complexZeros(size, count)];
  for (let node = 0, at = 0; node < size; node++) {
    for (let wave = 0; wave < 2 * count; wave += 2, at += 2) {
      const path = coordinates[wave] * x[node] + coordinates[wave + 1] * y[node];
      cis(k.re * path, scratch, 0);
      const decay = k.im === 0 ? 1 : Math.exp(-k.im * path);
      const cosine = coordinates[wave] * normalX[node] + coordinates[wave + 1] * normalY[node];
      const re = decay * (amplitude.re * scratch[0] - amplitude.im * scratch[1]);
      const im = decay * (amplitude.re * scratch[1] + amplitude.im * scratch[0]);
      value.data[at] = re;
      value.data[at + 1] = im;
      flux.data[at] = -cosine * (k.re * im + k.im * re);
      flux.data[at + 1] = cosine * (k.re * re - k.im * im);
    }
  }
  return { value, flux };
}

function pointSources({ x, y, normalX, normalY, size }: Grid, { count, coordinates }: Stations, k: Complex): Traces {
  const [value, flux, green] = [complexZeros(size, count), complexZeros(size, count), greenFunction(k)];
  const [distance, along, none, radial] = [1, 1, 1, 4].map((width) => new Float64Array(width * count));
  for (let node = 0, at = 0; node < size; node++) {
    for (let wave = 0; wave < count; wave++) {
      const dx = coordinates[2 * wave] - x[node];
      const dy = coordinates[2 * wave + 1] - y[node];
      distance[wave] = Math.sqrt(dx * dx + dy * dy);
      along[wave] = dx * normalX[node] + dy * normalY[node];
    }
    green(distance, none, count, radial);
    for (let wave = 0; wave < count; wave++, at += 2) {
      value.data[at] = radial[4 * wave];
      value.data[at + 1] = radial[4 * wave + 1];
      flux.data[at] = along[wave] * radial[4 * wave + 2];
      flux.data[at + 1] = along[wave] * radial[4 * wave + 3];
    }
  }
  return { value, flux };
}

export function sourceWaves(grid: Grid, { sources, wavenumber }: Experiment, index: Complex = ONE): Traces {
  const k = scale(index, wavenumber);
  return sources.kind === "point" ? pointSources(grid, sources, k) : planeWaves(grid, sources, k, ONE);
}

/** Each receiver as a source: a far-field direction sends a plane wave the other way. */
export function receiverWaves(grid: Grid, { receivers, wavenumber }: Experiment, index: Complex = ONE): Traces {
  return receivers.kind === "point"
    ? pointSources(grid, receivers, scale(index, wavenumber))
    : planeWaves(grid, receivers, scale(index, -wavenumber), farFieldConstant(wavenumber, index));
}

/** The incident field of each sample. A plane wave has no far field, so that counts as zero. */
export function incidentField(
  { wavenumber, sources, receivers, sourceOf, receiverOf }: Experiment,
  index: Complex = ONE,
): Float64Array {
  const [green, ik] = [greenFunction(scale(index, wavenumber)), times(index, complex(0, wavenumber))];
  const [distance, farField] = [new Float64Array(1), farFieldConstant(wavenumber, index)];
  const sample = (source: number, at: number): Complex => {
    const [sx, sy] = sources.coordinates.subarray(2 * source);
    const [rx, ry] = receivers.coordinates.subarray(2 * receiverOf[at]);
    if (sources.kind === "direction") return receivers.kind === "point" ? exp(scale(ik, sx * rx + sy * ry)) : ZERO;
    if (receivers.kind === "direction") return times(farField, exp(scale(ik, -(sx * rx + sy * ry))));
    distance[0] = Math.hypot(rx - sx, ry - sy);
    green(distance, NO_CORRECTION, 1, scratch);
    return entry(scratch, 0);
  };
  return interleave(Array.from(sourceOf, sample));
}
