import { interleave, ONE, polar } from "../complex.js";
import { hankel } from "./bessel.js";
import { cis } from "./cis.js";
import { CylinderTable } from "./cylinder-table.js";

const TABLE_END: number = 128;
const table: CylinderTable = new CylinderTable(hankel, ONE);

/** Hankel's expansion (Abramowitz and Stegun 1964, 9.2.7), exact to round-off past TABLE_END. */
function expand(x: number, out: Float64Array): void {
  const t = 1 / (8 * x);
  const u = t * t;
  const p0 = 1 + u * (-4.5 + u * (459.375 - u * 150077.8125));
  const q0 = t * (-1 + u * (37.5 + u * (-7441.875 + u * 3623307.1875)));
  const p1 = 1 + u * (7.5 + u * (-590.625 + u * 177364.6875));
  const q1 = t * (3 + u * (-52.5 + u * (9095.625 - u * 4180739.0625)));
  cis(x, out, 0);
  const size = 1 / Math.sqrt(Math.PI * x);
  const cos = size * (out[0] + out[1]);
  const sin = size * (out[1] - out[0]);
  out[0] = p0 * cos - q0 * sin;
  out[1] = p0 * sin + q0 * cos;
  out[2] = p1 * sin + q1 * cos;
  out[3] = q1 * sin - p1 * cos;
}

/** Writes J0, Y0, J1 and Y1 of a positive x to `out`. */
export function fastHankel(x: number, out: Float64Array): void {
  if (x < TABLE_END) table.evaluate(x, out);
  else expand(x, out);
}

/** The terms of Hankel's expansion that reach round-off past TABLE_END. */
const FAR_TERMS: number = 8;

/** The c[n] of H(z) = exp(iz) / sqrt(x) times the sum of c[n] / x^n, for z = x exp(i phase) (ibid.). */
function farCoefficients(order: number, phase: number): Float64Array {
  let size = Math.sqrt(2 / Math.PI);
  return interleave(
    Array.from({ length: FAR_TERMS }, (_, n) => {
      if (n > 0) size *= (4 * order ** 2 - (2 * n - 1) ** 2) / (8 * n);
      return polar(size, (Math.PI / 2) * (n - order - 0.5) - (n + 0.5) * phase);
    }),
  );
}

/** `fastHankel` along the ray z = x exp(i phase): it writes the real and imaginary parts of H0(z), then of H1(z). */
export function hankelAlong(phase: number): (x: number, out: Float64Array) => void {
  const direction = polar(1, phase);
  const near = new CylinderTable(hankel, direction);
  const far = [0, 1].map((order) => farCoefficients(order, phase));
  return (x, out) => {
    if (x < TABLE_END) return near.evaluate(x, out);
    cis(x * direction.re, out, 0);
    const inverse = 1 / x;
    const size = Math.exp(-x * direction.im) * Math.sqrt(inverse);
    const cos = size * out[0];
    const sin = size * out[1];
    for (let order = 0; order < 2; order++) {
      const c = far[order];
      let re = 0;
      let im = 0;
      for (let at = 2 * FAR_TERMS - 2; at >= 0; at -= 2) {
        re = re * inverse + c[at];
        im = im * inverse + c[at + 1];
      }
      out[2 * order] = cos * re - sin * im;
      out[2 * order + 1] = cos * im + sin * re;
    }
  };
}
