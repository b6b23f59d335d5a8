import {
  add,
  type Complex,
  complex,
  divide,
  exp,
  I,
  log,
  modulus,
  ONE,
  polar,
  scale,
  sqrt,
  times,
  ZERO,
} from "../complex.js";

/** A cylinder function of orders 0 and 1. */
export type Orders = readonly [Complex, Complex];

export const EULER_GAMMA: number = 0.5772156649015329;

/** Below this size of argument the power series lose no digits. */
const SERIES_LIMIT: number = 2;

/** J and Y by their power series (Abramowitz and Stegun 1964, 9.1.10 and 9.1.11). */
function series(z: Complex, order: 0 | 1): { j: Complex; y: Complex } {
  const half = scale(z, 0.5);
  const ratio = scale(times(half, half), -1);
  let term = order === 0 ? ONE : half;
  let [j, tail, harmonic] = [ZERO, ZERO, order - 2 * EULER_GAMMA];
  for (let m = 1; m <= 18; m++) {
    j = add(j, term);
    tail = add(tail, scale(term, harmonic));
    term = scale(times(term, ratio), 1 / (m * (m + order)));
    harmonic += 1 / m + 1 / (m + order);
  }
  const pole = order === 0 ? ZERO : divide(ONE, half);
  return { j, y: scale(add(times(scale(log(half), -2), j), add(tail, pole)), -1 / Math.PI) };
}

/** J0 and J1 to round-off, by the trapezoid rule on Bessel's integral. Slow: it seeds the tables. */
export function besselJ(z: Complex): Orders {
  if (modulus(z) < SERIES_LIMIT) return [series(z, 0).j, series(z, 1).j];
  const count = Math.ceil(0.75 * modulus(z) + 14);
  let [j0, j1] = [ZERO, ZERO];
  for (let node = 0; node < count; node++) {
    const cosine = Math.cos((Math.PI * (node + 0.5)) / count);
    const wave = exp(complex(-z.im * cosine, z.re * cosine));
    j0 = add(j0, wave);
    j1 = add(j1, scale(wave, cosine));
  }
  return [scale(j0, 1 / count), times(j1, complex(0, -1 / count))];
}

/**
 * H0 and H1 of the first kind, by the trapezoid rule on Hankel's integral (Watson 1944, 7.2). The step gives round-off
 * for phases of z from -0.5 up; below that the integrand's branch point nears the path.
 */
export function hankel(z: Complex): Orders {
  if (modulus(z) < SERIES_LIMIT) {
    const [zeroth, first] = [series(z, 0), series(z, 1)];
    return [add(zeroth.j, times(I, zeroth.y)), add(first.j, times(I, first.y))];
  }
  const [step, slope] = [3 / 16, divide(I, scale(z, 2))];
  let [sum0, sum1] = [complex(0.5), ZERO];
  for (let s = step; s < 6.5; s += step) {
    const [root, gauss] = [sqrt(add(ONE, scale(slope, s * s))), Math.exp(-s * s)];
    sum0 = add(sum0, divide(complex(gauss), root));
    sum1 = add(sum1, scale(root, 2 * s * s * gauss));
  }
  const wave = times(divide(exp(times(I, z)), sqrt(z)), polar((2 * Math.SQRT2 * step) / Math.PI, -Math.PI / 4));
  return [times(wave, sum0), times(wave, times(sum1, complex(0, -1)))];
}

export function hankel0(x: number): Complex {
  return hankel(complex(x))[0];
}
