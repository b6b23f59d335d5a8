import type { Complex } from "./complex.js";
import { activeKernels } from "./kernels/active.js";
import type { Block } from "./kernels/kernels.js";
import { part, whole } from "./kernels/kernels.js";
import { type ComplexMatrix, complexZeros } from "./matrix.js";
import { concatenate } from "./vector.js";

/** Adds a multiple of a matrix to the window of a larger one that starts at the given row and column. */
export function addBlock(to: ComplexMatrix, row: number, column: number, factor: Complex, block: ComplexMatrix): void {
  addWindow(to, row, column, factor, whole(block));
}

/** The same for a window of a matrix. */
export function addWindow(to: ComplexMatrix, row: number, column: number, factor: Complex, block: Block): void {
  const factors = {
    data: Float64Array.of(factor.re, factor.im),
    offset: 0,
    rows: block.rows,
    columns: 1,
    rowStride: 0,
    columnStride: 2,
  };
  activeKernels().addScaledRows(part(whole(to), row, block.rows, column, block.columns), factors, block);
}

/** The sum of matrices of one size, each times its factor. */
export function linearCombination(...terms: readonly (readonly [Complex, ComplexMatrix])[]): ComplexMatrix {
  const result = complexZeros(terms[0][1].rows, terms[0][1].columns);
  for (const [factor, matrix] of terms) addBlock(result, 0, 0, factor, matrix);
  return result;
}

/** Without conjugation. */
export function transpose({ rows, columns, data }: ComplexMatrix): ComplexMatrix {
  const result = complexZeros(columns, rows);
  for (let first = 0; first < rows; first += 8) {
    for (let j = 0; j < columns; j++) {
      for (let i = first; i < first + 8 && i < rows; i++) {
        result.data[2 * (j * rows + i)] = data[2 * (i * columns + j)];
        result.data[2 * (j * rows + i) + 1] = data[2 * (i * columns + j) + 1];
      }
    }
  }
  return result;
}

/** One matrix below another. A single one is not copied. */
export function stack(blocks: readonly ComplexMatrix[]): ComplexMatrix {
  if (blocks.length === 1) return blocks[0];
  const data = concatenate(blocks.map((block) => block.data));
  return { ...blocks[0], rows: data.length / (2 * blocks[0].columns), data };
}

/** Some rows of a matrix, which share its numbers. */
export function rowsOf(matrix: ComplexMatrix, first: number, rows: number): ComplexMatrix {
  const length = 2 * matrix.columns;
  return { ...matrix, rows, data: matrix.data.subarray(first * length, (first + rows) * length) };
}

/** The same numbers in another number of rows. */
export function reshaped(matrix: ComplexMatrix, rows: number): ComplexMatrix {
  return { ...matrix, rows, columns: (matrix.rows * matrix.columns) / rows };
}

/** In place. With fewer factors than rows, each serves as many rows in turn. */
export function scaleRows(matrix: ComplexMatrix, factors: ArrayLike<number>): ComplexMatrix {
  const { data } = matrix;
  const length = data.length / factors.length;
  for (let i = 0, at = 0; i < factors.length; i++) {
    for (const end = at + length; at < end; at++) data[at] *= factors[i];
  }
  return matrix;
}

/** In place. With fewer factors than columns, each serves as many columns in turn. `ofRows` scales each row too. */
export function scaleColumns(
  matrix: ComplexMatrix,
  factors: ArrayLike<number>,
  ofRows?: ArrayLike<number>,
): ComplexMatrix {
  const { data } = matrix;
  const run = (2 * matrix.columns) / factors.length;
  const row = new Float64Array(2 * matrix.columns).map((_, at) => factors[Math.floor(at / run)]);
  for (let i = 0, start = 0; i < matrix.rows; i++, start += row.length) {
    const ofRow = ofRows ? ofRows[i] : 1;
    for (let at = 0; at < row.length; at++) data[start + at] *= ofRow * row[at];
  }
  return matrix;
}

export function complexIdentity(size: number): ComplexMatrix {
  const matrix = complexZeros(size, size);
  for (let i = 0; i < size; i++) matrix.data[2 * i * (size + 1)] = 1;
  return matrix;
}

/** Adds each row of a matrix, times its factor, to that row of another. */
export function addScaledRows(
  to: ComplexMatrix,
  { rows, columns, data }: ComplexMatrix,
  factors: ArrayLike<number>,
): void {
  for (let row = 0; row < rows; row++) {
    const factor = factors[row];
    for (let at = 2 * row * columns; factor !== 0 && at < 2 * (row + 1) * columns; at++)
      to.data[at] += factor * data[at];
  }
}

/** A copy with each row times its factor. */
export function scaledRows(matrix: ComplexMatrix, factors: ArrayLike<number>): ComplexMatrix {
  return scaleRows({ ...matrix, data: matrix.data.slice() }, factors);
}

/** Complex, in place. With fewer factors than entries, each serves as many entries in turn. */
export function multiplyEntries(values: Float64Array, factors: Float64Array): Float64Array {
  const run = (2 * values.length) / factors.length;
  for (let from = 0, at = 0; from < factors.length; from += 2) {
    for (const end = at + run; at < end; at += 2) {
      const re = values[at];
      values[at] = re * factors[from] - values[at + 1] * factors[from + 1];
      values[at + 1] = re * factors[from + 1] + values[at + 1] * factors[from];
    }
  }
  return values;
}
