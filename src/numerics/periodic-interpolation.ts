import { rowsOf } from "./blocks.js";
import { whole } from "./kernels/kernels.js";
import { asReal, type ComplexMatrix, complexZeros, type Matrix, rowOf, zeros } from "./matrix.js";
import { complexProduct, realProduct } from "./product.js";
import { rootsOfUnity } from "./special/cis.js";
import { norm } from "./vector.js";

// Trigonometric interpolation from an even number of equispaced nodes.

/** Takes the values at the nodes to those a share of a step later, which is between 0 and 1. */
export function shiftMatrix(count: number, share: number): Matrix {
  const twoPeriods = new Float64Array(2 * count);
  for (let j = 0; j < count; j++) {
    const weight = Math.sin(Math.PI * share) / (count * Math.tan((Math.PI * (share - j)) / count));
    twoPeriods[j] = twoPeriods[count + j] = j % 2 ? -weight : weight;
  }
  const matrix = zeros(count, count);
  for (let i = 0; i < count; i++) matrix.data.set(twoPeriods.subarray(count - i, 2 * count - i), i * count);
  return matrix;
}

/** Each column on `factor` times as many nodes. */
export function upsampled(fields: ComplexMatrix, factor: number): ComplexMatrix {
  const fine = complexZeros(factor * fields.rows, fields.columns);
  for (let phase = 0; phase < factor; phase++) {
    const shifted = phase
      ? realProduct(whole(shiftMatrix(fields.rows, phase / factor)), whole(asReal(fields)))
      : fields;
    for (let j = 0; j < fields.rows; j++) rowsOf(fine, factor * j + phase, 1).data.set(rowOf(shifted, j));
  }
  return fine;
}

/** The size of the highest sixteenth of the columns' spectra, on the scale of their norm. */
export function spectralTail(fields: ComplexMatrix): number {
  const count = fields.rows;
  const [modes, roots] = [Math.ceil(count / 32), rootsOfUnity(count)];
  const waves = complexZeros(2 * modes + 1, count);
  for (let mode = count / 2 - modes, at = 0; mode <= count / 2 + modes; mode++) {
    for (let j = 0; j < count; j++, at += 2) {
      waves.data[at] = roots[2 * ((mode * j) % count)];
      waves.data[at + 1] = roots[2 * ((mode * j) % count) + 1];
    }
  }
  return norm(complexProduct(whole(waves), whole(fields)).data) / Math.sqrt(count);
}
