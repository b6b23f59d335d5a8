import type { Block } from "./kernels.js";

// The narrow steps of LU and Cholesky in TypeScript. They are a small share of the work, too small to copy into WebAssembly.

/** Swaps `length` numbers at two places of an array. */
export function swapRuns(data: Float64Array, first: number, second: number, length: number): void {
  for (let j = 0; j < length; j++) {
    const held = data[first + j];
    data[first + j] = data[second + j];
    data[second + j] = held;
  }
}

function subtractMultiple(data: Float64Array, to: number, from: number, count: number, re: number, im: number): void {
  for (let j = 0; j < 2 * count; j += 2) {
    const x = data[from + j];
    const y = data[from + j + 1];
    data[to + j] -= re * x - im * y;
    data[to + j + 1] -= re * y + im * x;
  }
}

function divideRun(data: Float64Array, at: number, count: number, re: number, im: number): void {
  const inverse = 1 / (re * re + im * im);
  for (let j = at; j < at + 2 * count; j += 2) {
    const x = data[j];
    data[j] = (x * re + data[j + 1] * im) * inverse;
    data[j + 1] = (data[j + 1] * re - x * im) * inverse;
  }
}

export function factorPanel(matrix: Block, start: number, width: number, pivots: Int32Array): void {
  const { data, offset, rows, columns, rowStride } = matrix;
  for (let j = start; j < start + width; j++) {
    let largest = -1;
    pivots[j] = j;
    for (let i = j, at = offset + j * (rowStride + 2); i < rows; i++, at += rowStride) {
      const size = Math.abs(data[at]) + Math.abs(data[at + 1]);
      if (size > largest) {
        largest = size;
        pivots[j] = i;
      }
    }
    if (pivots[j] !== j) swapRuns(data, offset + j * rowStride, offset + pivots[j] * rowStride, 2 * columns);
    const pivot = offset + j * (rowStride + 2);
    for (let i = j + 1, at = pivot + rowStride; i < rows; i++, at += rowStride) {
      divideRun(data, at, 1, data[pivot], data[pivot + 1]);
      subtractMultiple(data, at + 2, pivot + 2, start + width - j - 1, data[at], data[at + 1]);
    }
  }
}

export function factorSymmetricPanel({ data: l, offset, rows, columns, rowStride }: Block): boolean {
  for (let j = 0, pivotRow = offset; j < columns; j++, pivotRow += rowStride) {
    let inverse = 0;
    for (let i = j, row = pivotRow; i < rows; i++, row += rowStride) {
      let rest = l[row + j];
      for (let p = 0; p < j; p++) rest -= l[row + p] * l[pivotRow + p];
      if (i === j) {
        if (!(rest > 0)) return false;
        inverse = 1 / Math.sqrt(rest);
      }
      l[row + j] = rest * inverse;
    }
  }
  return true;
}

export function solveTriangle(triangle: Block, b: Block, lower: boolean): void {
  const { data, rows } = triangle;
  for (let step = 0; step < rows; step++) {
    const i = lower ? step : rows - 1 - step;
    const coefficients = triangle.offset + i * triangle.rowStride;
    const row = b.offset + i * b.rowStride;
    for (let j = lower ? 0 : i + 1; j < (lower ? i : rows); j++) {
      const at = coefficients + 2 * j;
      subtractMultiple(b.data, row, b.offset + j * b.rowStride, b.columns, data[at], data[at + 1]);
    }
    if (!lower) divideRun(b.data, row, b.columns, data[coefficients + 2 * i], data[coefficients + 2 * i + 1]);
  }
}
