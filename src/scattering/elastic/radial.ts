import { add, type Complex, complex, divide, log, modulus, ONE, scale, times } from "../../numerics/complex.js";
import { EULER_GAMMA } from "../../numerics/special/bessel.js";
import { type Green, greenFunction } from "../helmholtz/green.js";
import { type ElasticMedium, speedRatio } from "./medium.js";

/** Below this shear wavenumber times distance, the poles of the two waves cancel too many digits. */
const SERIES_LIMIT: number = 0.3;
const SERIES_TERMS: number = 6;
/** A wave that has decayed by this many factors e is nothing. */
const EXTINCT: number = 45;

/** The limit of (i/4) H0(kr) + log(r) / (2 pi) at r = 0. */
export function regularPart(k: Complex): Complex {
  return add(complex(-EULER_GAMMA / (2 * Math.PI), 0.25), scale(log(scale(k, 0.5)), -1 / (2 * Math.PI)));
}

/** For each m, a_m and b_m of: difference = sum of r^2m (a_m - b_m log(r) / (2 pi)) (Bao, Xu and Yin 2017, 3.1). */
function differenceSeries(medium: ElasticMedium): Float64Array {
  const series = new Float64Array(4 * SERIES_TERMS);
  for (const [k, share] of [
    [medium.shear, 1],
    [medium.pressure, -(speedRatio(medium) ** 2)],
  ] as const) {
    let [term, harmonic] = [complex(share / 2), 1];
    for (let m = 0; m < SERIES_TERMS; m++) {
      const regular = times(term, add(regularPart(k), complex(harmonic / (4 * Math.PI))));
      for (const [part, value] of [regular.re, regular.im, term.re, term.im].entries()) series[4 * m + part] += value;
      term = scale(times(term, times(k, k)), -0.25 / ((m + 1) * (m + 2)));
      harmonic += 1 / (m + 1) + 1 / (m + 2);
    }
  }
  return series;
}

/** The functions of distance that every elastic kernel is a real combination of, for a run of distances. */
export class RadialFunctions {
  /** g0 and g1 of the S wave, as `Green` writes them. */
  readonly shear: Float64Array;
  readonly pressure: Float64Array;
  /** (g1 of the S wave - g1 of the P wave) / ks^2, complex. */
  readonly difference: Float64Array;
  private readonly reached: Float64Array;
  private readonly waves: readonly { k: Complex; green: Green; limit: Complex; out: Float64Array }[];
  private readonly series: Float64Array;
  private readonly seriesReach: number;
  private readonly inverseSquare: Complex;

  constructor(medium: ElasticMedium, capacity: number) {
    this.shear = new Float64Array(4 * capacity);
    this.pressure = new Float64Array(4 * capacity);
    this.difference = new Float64Array(2 * capacity);
    this.reached = new Float64Array(capacity);
    this.waves = (["shear", "pressure"] as const).map((wave) => {
      const k = medium[wave];
      return { k, green: greenFunction(k), limit: regularPart(k), out: this[wave] };
    });
    this.series = differenceSeries(medium);
    this.seriesReach = SERIES_LIMIT / modulus(medium.shear);
    this.inverseSquare = divide(ONE, times(medium.shear, medium.shear));
  }

  /** `correction` is added to log(r) / (2 pi). At distance 0 it replaces it, and the pole g1 counts as 0. */
  evaluate(distance: Float64Array, correction: Float64Array, count: number): void {
    const { shear, pressure, difference, reached, seriesReach } = this;
    for (const { k, green, limit, out } of this.waves) {
      const farthest = EXTINCT / Math.abs(k.im);
      for (let j = 0; j < count; j++) reached[j] = Math.min(distance[j] || seriesReach, farthest);
      green(reached, correction, count, out);
      for (let j = 0; j < count; j++) if (distance[j] === 0) out.set([limit.re - correction[j], limit.im, 0, 0], 4 * j);
    }
    const { re, im } = this.inverseSquare;
    for (let j = 0; j < count; j++) {
      if (distance[j] < seriesReach) this.sumSeries(j, distance[j], correction[j]);
      else {
        const real = shear[4 * j + 2] - pressure[4 * j + 2];
        const imaginary = shear[4 * j + 3] - pressure[4 * j + 3];
        difference[2 * j] = re * real - im * imaginary;
        difference[2 * j + 1] = re * imaginary + im * real;
      }
    }
  }

  private sumSeries(j: number, r: number, correction: number): void {
    const logarithm = correction + (r > 0 ? Math.log(r) / (2 * Math.PI) : 0);
    for (let part = 0; part < 2; part++) {
      let sum = 0;
      for (let at = 4 * (SERIES_TERMS - 1) + part; at >= 0; at -= 4) {
        sum = sum * r * r + this.series[at] - logarithm * this.series[at + 2];
      }
      this.difference[2 * j + part] = sum;
    }
  }
}
