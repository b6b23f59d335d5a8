import type { Point } from "../../geometry/lattice.js";
import type { Experiment } from "../../measurements/survey.js";
import { stationAt } from "../../measurements/survey.js";
import type { Complex } from "../../numerics/complex.js";
import {
  add,
  complex,
  divide,
  exp,
  I,
  interleave,
  modulus,
  ONE,
  scale,
  subtract,
  times,
  ZERO,
} from "../../numerics/complex.js";
import type { ComplexMatrix } from "../../numerics/matrix.js";
import { complexZeros } from "../../numerics/matrix.js";
import { hankel } from "../../numerics/special/bessel.js";
import { hankelOrders } from "../../numerics/special/integer-orders.js";
import { dot } from "../../numerics/vector.js";
import { farFieldConstant } from "../helmholtz/waves.js";
import type { ScalarCondition, ScalarMedium } from "./condition.js";

// The field of concentric discs or spheres by separation of variables: the sum over n of a response T_n, which depends
// on the ball alone, times a partial wave, which depends on its place and the stations alone.

interface Layer {
  readonly condition: ScalarCondition;
  readonly radius: number;
}

/** H_n(z) in 2D and h_n(z) in 3D, up to the given order, by upward recurrence. */
function outgoing(dimension: number, z: Complex, order: number): Complex[] {
  if (dimension === 2 && z.im === 0) return hankelOrders(z.re, order);
  const [inverse, wave] = [divide(ONE, z), divide(exp(times(I, z)), times(I, z))];
  const values = dimension === 2 ? [...hankel(z)] : [wave, times(wave, subtract(inverse, I))];
  for (let n = 1; n < order; n++)
    values.push(subtract(times(scale(inverse, 2 * n + dimension - 2), values[n]), values[n - 1]));
  return values;
}

/** A radial function's value, and its derivative along the radius over the density. */
type Trace = readonly [value: Complex, flux: Complex];

/** The regular and the outgoing function of each order, at a radius in a medium. */
function radialTraces(
  dimension: number,
  k: number,
  { index, density }: ScalarMedium,
  radius: number,
  count: number,
): [Trace, Trace][] {
  const z = scale(index, k * radius);
  const [inverse, h, weight] = [divide(ONE, z), outgoing(dimension, z, count), divide(scale(index, k), density)];
  const wronskian = dimension === 2 ? times(complex(0, 2 / Math.PI), inverse) : times(I, times(inverse, inverse));
  const traces: [Trace, Trace][] = [];
  // The ratios j_(n+1) / j_n by their continued fraction; the Wronskian then gives j_n itself.
  for (let n = Math.ceil(Math.max(count, modulus(z)) + 4 * Math.cbrt(modulus(z)) + 6), ratio = ZERO; n >= 0; n--) {
    ratio = divide(ONE, subtract(scale(inverse, 2 * n + dimension), ratio));
    if (n >= count) continue;
    const j = divide(wronskian, subtract(times(ratio, h[n]), h[n + 1]));
    const trace = (value: Complex, next: Complex): Trace => [
      value,
      times(weight, subtract(times(scale(inverse, n), value), next)),
    ];
    traces[n] = [trace(j, times(ratio, j)), trace(h[n], h[n + 1])];
  }
  return traces;
}

const cross = ([a, b]: Trace, [c, d]: Trace): Complex => subtract(times(a, d), times(b, c));

/** T_n for the first `count` orders: outside, the total field is j_n + T_n h_n. The outermost layer comes first. */
function ballResponse(
  experiment: Experiment,
  outside: ScalarMedium,
  [{ condition, radius }, ...inner]: readonly Layer[],
  count: number,
): Complex[] {
  const { dimension, wavenumber: k } = experiment;
  const { interior, unknowns, fluxPerValue = ZERO } = condition;
  const wall: Trace = unknowns[0] === "flux" ? [ZERO, ONE] : [ONE, divide(fluxPerValue, outside.density)];
  const core = interior && inner.length > 0 ? ballResponse(experiment, interior, inner, count) : [];
  const within =
    interior &&
    radialTraces(dimension, k, interior, radius, count).map(
      ([j, h], n): Trace => (core[n] ? [add(j[0], times(core[n], h[0])), add(j[1], times(core[n], h[1]))] : j),
    );
  return radialTraces(dimension, k, outside, radius, count).map(([j, h], n) =>
    scale(divide(cross(j, within?.[n] ?? wall), cross(h, within?.[n] ?? wall)), -1),
  );
}

/** What a station sends, or hears, of each order about a centre; and the unit vector towards it. */
function stationWaves(
  experiment: Experiment,
  side: "sources" | "receivers",
  index: Complex,
  centre: Point,
  count: number,
): { bearing: Point; orders: Float64Array }[] {
  const [{ dimension, wavenumber }, stations] = [experiment, experiment[side]];
  const k = scale(index, wavenumber);
  const farField = dimension === 2 ? farFieldConstant(wavenumber, index) : complex(1 / (4 * Math.PI));
  return Array.from({ length: stations.count }, (_, station) => {
    const place = stationAt(stations, station);
    if (stations.kind === "point") {
      const offset = place.map((value, axis) => value - centre[axis]);
      const range = Math.hypot(...offset);
      const orders = outgoing(dimension, scale(k, range), count).map((h) => times(h, greenFactor(dimension, k)));
      return { bearing: offset.map((value) => value / range), orders: interleave(orders) };
    }
    const bearing = side === "sources" ? place.map((value) => -value) : place;
    const orders = [times(side === "sources" ? ONE : farField, exp(times(k, complex(0, -dot(bearing, centre)))))];
    for (let n = 1; n < count; n++) orders.push(times(orders[n - 1], complex(0, -1)));
    return { bearing, orders: interleave(orders) };
  });
}

/** The Green's function over the outgoing function of order 0. */
const greenFactor = (dimension: number, k: Complex): Complex =>
  dimension === 2 ? complex(0, 0.25) : times(k, complex(0, 1 / (4 * Math.PI)));

/** The scattered field of each sample (a column), if the response is 1 in one order (a row) and 0 in the others. */
function partialWaves(experiment: Experiment, index: Complex, centre: Point, count: number): ComplexMatrix {
  const { dimension, wavenumber, sourceOf, receiverOf } = experiment;
  const [sent, heard] = (["sources", "receivers"] as const).map((side) =>
    stationWaves(experiment, side, index, centre, count),
  );
  const { re, im } = divide(ONE, greenFactor(dimension, scale(index, wavenumber)));
  const waves = complexZeros(count, sourceOf.length);
  for (let sample = 0; sample < sourceOf.length; sample++) {
    const a = sent[sourceOf[sample]].orders;
    const b = heard[receiverOf[sample]].orders;
    const cosine = dot(sent[sourceOf[sample]].bearing, heard[receiverOf[sample]].bearing);
    // Chebyshev's polynomials in 2D and Legendre's in 3D, as the addition theorems have them.
    for (let n = 0, before = cosine, angular = 1; n < count; n++) {
      const size = angular * (dimension === 2 ? Math.min(2, n + 1) : 2 * n + 1);
      const x = size * (a[2 * n] * b[2 * n] - a[2 * n + 1] * b[2 * n + 1]);
      const y = size * (a[2 * n] * b[2 * n + 1] + a[2 * n + 1] * b[2 * n]);
      waves.data[2 * (n * sourceOf.length + sample)] = re * x - im * y;
      waves.data[2 * (n * sourceOf.length + sample) + 1] = re * y + im * x;
      const next =
        dimension === 2 ? 2 * cosine * angular - before : ((2 * n + 1) * cosine * angular - n * before) / (n + 1);
      before = angular;
      angular = next;
    }
  }
  return waves;
}

/** The series of concentric balls of given materials. Their field is `response` times `waves`. */
export interface BallSeries {
  /** For the radius of each layer, the outermost first. */
  response(experiment: Experiment, radii: readonly number[], orders: number): Float64Array;
  waves(experiment: Experiment, centre: Point, orders: number): ComplexMatrix;
}

export const ballSeries = (outside: ScalarMedium, conditions: readonly ScalarCondition[]): BallSeries => ({
  response: (experiment, radii, orders) =>
    interleave(
      ballResponse(
        experiment,
        outside,
        radii.map((radius, at) => ({ condition: conditions[at], radius })),
        orders,
      ),
    ),
  waves: (experiment, centre, orders) => partialWaves(experiment, outside.index, centre, orders),
});
