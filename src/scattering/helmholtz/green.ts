import { argument, type Complex, modulus, polar } from "../../numerics/complex.js";
import { besselJ } from "../../numerics/special/bessel.js";
import { CylinderTable } from "../../numerics/special/cylinder-table.js";
import { fastHankel, hankelAlong } from "../../numerics/special/fast-hankel.js";
import { remember } from "../../support/remember.js";

/**
 * Writes four numbers for each distance r: the Green function g0 = (i/4) H0(kr), and g1 = -g0'/r = (ik/4) H1(kr)/r.
 * Each comes less `correction` times the factor of its logarithm, J0(kr) and k J1(kr)/r: that is the singular rule.
 */
export type Green = (distance: Float64Array, correction: Float64Array, count: number, out: Float64Array) => void;

const h: Float64Array = new Float64Array(4);
const j: Float64Array = new Float64Array(4);

function lossless(k: number, distance: Float64Array, correction: Float64Array, count: number, out: Float64Array): void {
  for (let pair = 0, at = 0; pair < count; pair++, at += 4) {
    fastHankel(k * distance[pair], h);
    const slope = k / distance[pair];
    out[at] = -0.25 * h[1] - correction[pair] * h[0];
    out[at + 1] = 0.25 * h[0];
    out[at + 2] = slope * (-0.25 * h[3] - correction[pair] * h[2]);
    out[at + 3] = slope * 0.25 * h[2];
  }
}

/** 1 - O(x^20) at 0, a half at 7, and Gaussian beyond, so that its spectrum falls off like a Gaussian too. */
function flatTop(x: number): number {
  const y = 0.2 * x * x;
  let series = 1;
  for (let term = 9; term > 0; term--) series = 1 + series * (y / term);
  return series * Math.exp(-y);
}

/** Tables depend on the phase of k alone, so all frequencies share those of a material. */
const tablesAlong = remember(8, (angle: number) => ({
  hankel: hankelAlong(angle),
  bessel: new CylinderTable(besselJ, polar(1, angle)),
}));

/** Rounds away what the frequency does to the last bits of the phase. */
const PHASE_STEP: number = 2 ** -50;

function lossy(k: Complex): Green {
  const tables = tablesAlong(PHASE_STEP * Math.round(argument(k) / PHASE_STEP));
  const size = modulus(k);
  return (distance, correction, count, out) => {
    for (let pair = 0, at = 0; pair < count; pair++, at += 4) {
      const r = distance[pair];
      const decay = k.im * r;
      tables.hankel(size * r, h);
      // J grows like exp(decay) and would cancel every digit, so a flat-topped window confines the split to short range.
      const split = correction[pair] !== 0 && decay < 22 ? correction[pair] * flatTop(decay) : 0;
      if (split !== 0) tables.bessel.evaluate(size * r, j);
      const re = -0.25 * h[3] - split * j[2];
      const im = 0.25 * h[2] - split * j[3];
      out[at] = -0.25 * h[1] - split * j[0];
      out[at + 1] = 0.25 * h[0] - split * j[1];
      out[at + 2] = (k.re * re - k.im * im) / r;
      out[at + 3] = (k.re * im + k.im * re) / r;
    }
  };
}

export function greenFunction(k: Complex): Green {
  return k.im === 0 ? (distance, correction, count, out) => lossless(k.re, distance, correction, count, out) : lossy(k);
}
