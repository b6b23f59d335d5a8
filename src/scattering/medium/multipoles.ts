import type { Points } from "../../geometry/curve.js";
import type { Experiment } from "../../measurements/survey.js";
import { harmonic, orderOf } from "../../numerics/circle-harmonics.js";
import { modulus } from "../../numerics/complex.js";
import { type ComplexMatrix, complexZeros } from "../../numerics/matrix.js";
import { besselOrders, hankelOrders } from "../../numerics/special/integer-orders.js";

// In a disc every incident wave is a sum of regular waves J_n(kr) e_j(angle), for the real harmonics e_j. So about
// 2 k radius solves serve any number of sources and receivers.

/** Orders past k radius. Only an antenna that almost touches the disc asks for more. */
const MOST_EXTRA_ORDERS: number = 40;

/** How many regular waves give the waves of all stations in the disc to this accuracy. */
export function waveCount({ wavenumber: k, sources, receivers }: Experiment, radius: number, accuracy: number): number {
  let nearest = Infinity;
  for (const { coordinates: c, count } of [sources, receivers].filter(({ kind }) => kind === "point"))
    for (let i = 0; i < count; i++) nearest = Math.min(nearest, Math.hypot(c[2 * i], c[2 * i + 1]));
  const most = Math.ceil(k * radius) + MOST_EXTRA_ORDERS;
  const growth = nearest < Infinity ? hankelOrders(k * nearest, most).map(modulus) : undefined;
  const sizes = besselOrders(k * radius, most).map((j, n) => Math.abs(j) * (growth ? growth[n] / growth[0] : 1));
  const highest = sizes.findLastIndex((size) => size > accuracy);
  return 2 * Math.max(1, highest) + 1;
}

/** A row a point, a column a wave. */
export function regularWaves({ x, y }: Points, k: number, count: number): ComplexMatrix {
  const waves = complexZeros(x.length, count);
  for (let point = 0; point < x.length; point++) {
    const radial = besselOrders(k * Math.hypot(x[point], y[point]), orderOf(count - 1));
    const angle = Math.atan2(y[point], x[point]);
    for (let j = 0; j < count; j++) waves.data[2 * (point * count + j)] = radial[orderOf(j)] * harmonic(j, angle);
  }
  return waves;
}
