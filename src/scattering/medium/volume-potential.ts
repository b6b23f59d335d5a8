import { multiplyEntries } from "../../numerics/blocks.js";
import { add, type Complex, complex, ONE, scale, subtract, times } from "../../numerics/complex.js";
import { ColumnFft } from "../../numerics/fft.js";
import { whole } from "../../numerics/kernels/kernels.js";
import { type ComplexMatrix, complexZeros } from "../../numerics/matrix.js";
import { fastHankel } from "../../numerics/special/fast-hankel.js";
import { besselOrders, hankelOrders } from "../../numerics/special/integer-orders.js";

/** The Fourier transform, at radius s, of (i/4) H0(kr) cut off at r = a (Vainikko 2000). It has no pole at s = k. */
function truncatedSymbol(k: number, a: number): (s: number) => Complex {
  const [[h0, h1], [j0, j1]] = [hankelOrders(k * a, 1), besselOrders(k * a, 1)];
  const atPole = times(complex(0, (Math.PI * a * a) / 4), add(scale(h0, j0), scale(h1, j1)));
  const bessel = new Float64Array(4);
  return (s) => {
    if (Math.abs(s - k) * a < 1e-7) return atPole;
    if (s > 0) fastHankel(s * a, bessel);
    else bessel.set([1, 0, 0, 0]);
    const wronskian = subtract(scale(h0, s * bessel[2]), scale(h1, k * bessel[0]));
    return scale(add(ONE, times(complex(0, (Math.PI * a) / 2), wronskian)), 1 / (s * s - k * k));
  };
}

/** Convolution with the Green function between some points of a square lattice, which lie in a disc. */
export class VolumePotential {
  private readonly fft: ColumnFft;
  private readonly symbol: Float64Array;
  /** Zero but at the points. */
  private readonly square: ComplexMatrix;
  /** Where each point starts in the square. */
  private readonly places: Int32Array;

  /** `across` points span the disc; `columns` and `rows` say where each point is among them. */
  constructor(
    k: number,
    spacing: number,
    across: number,
    private readonly columns: readonly number[],
    private readonly rows: readonly number[],
  ) {
    // The period is twice the disc's width, so that no image of the cut-off kernel reaches the disc.
    this.fft = new ColumnFft(2 * across);
    const { length: side, frequencies } = this.fft;
    const symbolAt = truncatedSymbol(k, (side * spacing) / 2);
    const spatial = frequencies.map((i) => (2 * Math.PI * Math.min(i, side - i)) / (side * spacing));
    this.symbol = new Float64Array(2 * side * side);
    for (let at = 0; at < side * side; at++) {
      const { re, im } = symbolAt(Math.hypot(spatial[at % side], spatial[Math.floor(at / side)]));
      this.symbol[2 * at] = re / side ** 2;
      this.symbol[2 * at + 1] = im / side ** 2;
    }
    this.square = complexZeros(across, across);
    this.places = Int32Array.from(rows, (row, point) => 2 * (row * across + columns[point]));
  }

  /** The result lasts until the next call. */
  private convolve(square: ComplexMatrix): Float64Array {
    const { fft } = this;
    const spectrum = fft.forward(fft.transpose(fft.forward(whole(square))));
    multiplyEntries(spectrum.data, this.symbol);
    return fft.backward(fft.transpose(fft.backward(spectrum, square.rows)), square.rows).data;
  }

  /** The potential of a density, in n log n operations. */
  apply(density: Float64Array): Float64Array {
    const { square, places } = this;
    for (let at = 0; at < density.length; at++) square.data[places[at >> 1] + (at & 1)] = density[at];
    const [convolved, potential] = [this.convolve(square), new Float64Array(density.length)];
    for (let at = 0; at < density.length; at++) potential[at] = convolved[places[at >> 1] + (at & 1)];
    return potential;
  }

  /** The matrix of `apply`, with each column times its complex factor. */
  matrix(factors: Float64Array): ComplexMatrix {
    const { columns, rows } = this;
    const corner = complexZeros(this.square.rows, this.square.rows);
    corner.data[0] = 1;
    const kernel = this.convolve(corner);
    const matrix = complexZeros(rows.length, rows.length);
    const { data } = matrix;
    for (let i = 0, at = 0; i < rows.length; i++) {
      for (let j = 0; j < rows.length; j++, at += 2) {
        const from = 2 * (Math.abs(rows[i] - rows[j]) * corner.columns + Math.abs(columns[i] - columns[j]));
        data[at] = kernel[from] * factors[2 * j] - kernel[from + 1] * factors[2 * j + 1];
        data[at + 1] = kernel[from] * factors[2 * j + 1] + kernel[from + 1] * factors[2 * j];
      }
    }
    return matrix;
  }
}
