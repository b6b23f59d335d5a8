import { addLowerProduct } from "./gram.js";
import { activeKernels } from "./kernels/active.js";
import { type Block, part, transposed, whole } from "./kernels/kernels.js";
import { type Matrix, zeros } from "./matrix.js";
import { realProduct } from "./product.js";

/** Columns that are factored one by one. */
const PANEL: number = 24;

/** Factors some columns in place, by halves, so that nearly all the work is in products (Gustavson 1997). */
function factorColumns(l: Block, first: number, end: number): boolean {
  if (end - first <= PANEL)
    return activeKernels().factorSymmetricPanel(part(l, first, l.rows - first, first, end - first));
  const middle = first + PANEL * Math.ceil((end - first) / (2 * PANEL));
  if (!factorColumns(l, first, middle)) return false;
  const [width, below] = [end - middle, l.rows - end];
  const beside = part(l, middle, width, first, middle - first);
  addLowerProduct(part(l, middle, width, middle, width), -1, beside, transposed(beside), false);
  if (below > 0) {
    const under = part(l, end, below, first, middle - first);
    activeKernels().multiplyAdd(part(l, end, below, middle, width), -1, under, transposed(beside), false);
  }
  return factorColumns(l, middle, end);
}

/** Writes the inverse of a lower triangle to a block of zeros, by halves. */
function invert(l: Block, inverse: Block): void {
  const { rows: size, rowStride } = l;
  if (size <= PANEL) {
    for (let i = 0, row = l.offset; i < size; i++, row += rowStride) {
      for (let j = 0; j <= i; j++) {
        let rest = i === j ? 1 : 0;
        for (let p = j; p < i; p++) rest -= l.data[row + p] * inverse.data[l.offset + p * rowStride + j];
        inverse.data[row + j] = rest / l.data[row + i];
      }
    }
    return;
  }
  const [half, rest] = [size >> 1, size - (size >> 1)];
  const [first, second] = [part(inverse, 0, half, 0, half), part(inverse, half, rest, half, rest)];
  invert(part(l, 0, half, 0, half), first);
  invert(part(l, half, rest, half, rest), second);
  const coupled = realProduct(part(l, half, rest, 0, half), first);
  activeKernels().multiplyAdd(part(inverse, half, rest, 0, half), -1, second, whole(coupled), false);
}

/** The factor L of a symmetric positive definite matrix L L^T. */
export class Cholesky {
  private constructor(private readonly factor: Matrix) {}

  /** Undefined if the matrix is not positive definite to working precision. Reads the lower triangle alone. */
  static of(matrix: Matrix): Cholesky | undefined {
    return Cholesky.inPlace({ ...matrix, data: matrix.data.slice() });
  }

  /** The same, but the factor overwrites the matrix. */
  static inPlace(matrix: Matrix): Cholesky | undefined {
    return factorColumns(whole(matrix), 0, matrix.rows) ? new Cholesky(matrix) : undefined;
  }

  /** L^-1. */
  inverseFactor(): Matrix {
    const inverse = zeros(this.factor.rows, this.factor.rows);
    invert(whole(this.factor), whole(inverse));
    return inverse;
  }

  /** L^-1 b. */
  forward(b: ArrayLike<number>): Float64Array {
    const { rows: size, data: l } = this.factor;
    const x = new Float64Array(size);
    for (let i = 0; i < size; i++) {
      let rest = b[i];
      for (let j = 0; j < i; j++) rest -= l[i * size + j] * x[j];
      x[i] = rest / l[i * size + i];
    }
    return x;
  }

  /** L^-T b. */
  backward(b: ArrayLike<number>): Float64Array {
    const { rows: size, data: l } = this.factor;
    const x = new Float64Array(b);
    for (let i = size - 1; i >= 0; i--) {
      const found = x[i] / l[i * size + i];
      x[i] = found;
      for (let j = 0; j < i; j++) x[j] -= l[i * size + j] * found;
    }
    return x;
  }

  solve(b: ArrayLike<number>): Float64Array {
    return this.backward(this.forward(b));
  }

  /** Of the matrix itself. */
  logDeterminant(): number {
    const { rows: size, data: l } = this.factor;
    let sum = 0;
    for (let i = 0; i < size; i++) sum += 2 * Math.log(l[i * size + i]);
    return sum;
  }
}
