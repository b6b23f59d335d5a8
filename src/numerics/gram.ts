import { activeKernels } from "./kernels/active.js";
import { type Block, part, transposed, whole } from "./kernels/kernels.js";
import { type ComplexMatrix, complexZeros, type Matrix } from "./matrix.js";

/** A block on the diagonal that is this small is computed whole. */
const WHOLE_BLOCK: number = 64;

/** Adds a b to a square block, for certain on and below its diagonal, in little more than half the work. */
export function addLowerProduct(sum: Block, factor: number, a: Block, b: Block, complex: boolean): void {
  const [size, depth] = [sum.rows, a.columns];
  if (size <= WHOLE_BLOCK) {
    activeKernels().multiplyAdd(sum, factor, a, b, complex);
    return;
  }
  // A multiple of every microkernel's sides.
  const half = 48 * Math.round(size / 96);
  const [top, bottom] = [part(a, 0, half, 0, depth), part(a, half, size - half, 0, depth)];
  const [left, right] = [part(b, 0, depth, 0, half), part(b, 0, depth, half, size - half)];
  addLowerProduct(part(sum, 0, half, 0, half), factor, top, left, complex);
  activeKernels().multiplyAdd(part(sum, half, size - half, 0, half), factor, bottom, left, complex);
  addLowerProduct(part(sum, half, size - half, half, size - half), factor, bottom, right, complex);
}

/** Rows that are mirrored together, so that their images are whole cache lines. */
const STRIP: number = 8;

/** Copies the lower triangle to the upper, with conjugation if it is complex. */
function mirror(matrix: Matrix): void {
  const { rows: size, data } = matrix;
  const width = "complex" in matrix ? 2 : 1;
  for (let first = 0; first < size; first += STRIP) {
    const end = Math.min(size, first + STRIP);
    for (let j = 0; j < end; j++) {
      for (let i = Math.max(first, j + 1); i < end; i++) {
        data[width * (j * size + i)] = data[width * (i * size + j)];
        if (width === 2) data[2 * (j * size + i) + 1] = -data[2 * (i * size + j) + 1];
      }
    }
  }
}

/** Adds A A^T to a symmetric matrix. */
export function addGram(sum: Matrix, a: Block): void {
  addLowerProduct(whole(sum), 1, a, transposed(a), false);
  mirror(sum);
}

export function conjugated(
  matrix: ComplexMatrix,
  into: ComplexMatrix = complexZeros(matrix.rows, matrix.columns),
): ComplexMatrix {
  const [from, to] = [matrix.data, into.data];
  for (let at = 0; at < from.length; at += 2) {
    to[at] = from[at];
    to[at + 1] = -from[at + 1];
  }
  return into;
}

/** Adds A^H A to a Hermitian matrix, given A^H as a block. */
export function addHermitianGram(sum: ComplexMatrix, adjoint: Block, a: ComplexMatrix): void {
  addLowerProduct(whole(sum), 1, adjoint, whole(a), true);
  mirror(sum);
}
