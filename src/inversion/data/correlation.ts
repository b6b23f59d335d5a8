import type { Experiment } from "../../measurements/survey.js";
import { neighboursOf } from "./neighbours.js";

const LAGS: number = 12;

/** 1 + 2 sum |c(lag)|^2 over the autocorrelations c, less what chance would give. */
function correlationLength(residual: Float64Array, next: Int32Array): number {
  const width = residual.length / next.length;
  const partner = next.slice();
  let length = 1;
  for (let lag = 1; lag <= LAGS; lag++) {
    let re = 0;
    let im = 0;
    let power = 0;
    let chance = 0;
    for (let i = 0; i < next.length; i++) {
      const a = residual[width * i];
      const b = width === 2 ? residual[2 * i + 1] : 0;
      power += a * a + b * b;
      if (partner[i] < 0) continue;
      const c = residual[width * partner[i]];
      const d = width === 2 ? residual[2 * partner[i] + 1] : 0;
      re += a * c + b * d;
      im += b * c - a * d;
      chance += (a * a + b * b) * (c * c + d * d);
      partner[i] = next[partner[i]];
    }
    if (chance === 0) break;
    length += (2 * (re * re + im * im - chance)) / power ** 2;
  }
  return Math.max(1, length);
}

/**
 * How many samples count as one: 1 for white noise, more for a residual that is smooth from receiver to receiver
 * and from source to source, as an error of the model or of the rig is. By Parseval's theorem it is the residual's
 * spectral density where its power lies, over that of white noise of the same power.
 */
export function redundancy(experiment: Experiment, residual: Float64Array): number {
  return neighboursOf(experiment).reduce((product, next) => product * correlationLength(residual, next), 1);
}
