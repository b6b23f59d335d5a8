import type { Experiment, Stations } from "../../measurements/survey.js";
import { harmonic, orderOf } from "../../numerics/circle-harmonics.js";
import { type Complex, complex, polar, scale, times } from "../../numerics/complex.js";
import { transposed, whole } from "../../numerics/kernels/kernels.js";
import { type ComplexMatrix, complexZeros } from "../../numerics/matrix.js";
import { complexProduct } from "../../numerics/product.js";
import { hankelOrders } from "../../numerics/special/integer-orders.js";
import { farFieldConstant } from "../helmholtz/waves.js";

/** Graf's addition theorem for points, and the Jacobi-Anger expansion with these factors for directions. */
function expand(stations: Stations, k: number, count: number, ofDirection: (n: number) => Complex): ComplexMatrix {
  const coefficients = complexZeros(count, stations.count);
  const directed = Array.from({ length: orderOf(count - 1) + 1 }, (_, n) => ofDirection(n));
  for (let station = 0; station < stations.count; station++) {
    const [x, y] = stations.coordinates.subarray(2 * station, 2 * station + 2);
    const radial =
      stations.kind === "point"
        ? hankelOrders(k * Math.hypot(x, y), orderOf(count - 1)).map((h) => times(complex(0, 0.25), h))
        : directed;
    const angle = Math.atan2(y, x);
    for (let j = 0; j < count; j++) {
      const { re, im } = scale(radial[orderOf(j)], harmonic(j, angle));
      coefficients.data[2 * (j * stations.count + station)] = re;
      coefficients.data[2 * (j * stations.count + station) + 1] = im;
    }
  }
  return coefficients;
}

/** The stations of an experiment as sums of regular waves. Each matrix has a row a wave. */
export class Antennas {
  /** A column a source. */
  readonly sent: ComplexMatrix;
  /** A column a receiver, taken as a source: a far-field direction sends a plane wave the other way. */
  readonly heard: ComplexMatrix;
  /** Where each sample is in a complex table with a row a source and a column a receiver. */
  private readonly places: Int32Array;

  constructor({ sources, receivers, sourceOf, receiverOf, wavenumber: k }: Experiment, waveCount: number) {
    this.places = sourceOf.map((source, sample) => 2 * (source * receivers.count + receiverOf[sample]));
    this.sent = expand(sources, k, waveCount, (n) => polar(1, (n * Math.PI) / 2));
    this.heard = expand(receivers, k, waveCount, (n) => times(farFieldConstant(k), polar(1, (-n * Math.PI) / 2)));
  }

  /** The scattered field of each sample, from the moments of each source. */
  receive(moments: ComplexMatrix): Float64Array {
    const { data } = complexProduct(transposed(whole(moments)), whole(this.heard));
    const { places } = this;
    const samples = new Float64Array(2 * places.length);
    for (let at = 0; at < samples.length; at++) samples[at] = data[places[at >> 1] + (at & 1)];
    return samples;
  }

  /** For each source, the wave that the receivers make by sending back the conjugates of its samples. */
  timeReverse(samples: Float64Array): ComplexMatrix {
    const table = complexZeros(this.sent.columns, this.heard.columns);
    const { places } = this;
    for (let sample = 0; sample < places.length; sample++) {
      table.data[places[sample]] += samples[2 * sample];
      table.data[places[sample] + 1] -= samples[2 * sample + 1];
    }
    return complexProduct(whole(this.heard), transposed(whole(table)));
  }
}
