import type { Matrix } from "../matrix.js";

/** A window on an array. Entry (i, j) starts at `offset + i * rowStride + j * columnStride`. */
export interface Block {
  readonly data: Float64Array;
  readonly offset: number;
  readonly rows: number;
  readonly columns: number;
  readonly rowStride: number;
  readonly columnStride: number;
}

/** The few loops that dense linear algebra spends its time in. */
export interface Kernels {
  readonly name: string;
  /** c += factor a b. The factors may be transposed blocks, the sum may not. */
  multiplyAdd(c: Block, factor: number, a: Block, b: Block, complex: boolean): void;
  /**
   * Complex LU with partial pivoting of `width` (at most PANEL_WIDTH) columns of a square matrix, from the diagonal
   * entry `start` down. Rows are swapped over their whole length; `pivots[j]` is the row that was swapped with row j.
   */
  factorPanel(matrix: Block, start: number, width: number, pivots: Int32Array): void;
  /** Cholesky's method on real columns whose diagonal starts in the first row. False if a pivot is not positive. */
  factorSymmetricPanel(panel: Block): boolean;
  /** Overwrites the complex b with the solution for a small triangle: unit lower, or else upper. */
  solveTriangle(triangle: Block, b: Block, lower: boolean): void;
  /** Adds each row of the complex b, times its entry in the column `factors`, to that row of the sum. */
  addScaledRows(sum: Block, factors: Block, b: Block): void;
  /** Overwrites pairs of a size and an angle with the real and imaginary parts of size exp(i angle). */
  fromPolar(values: Float64Array): void;
  /** Has the process keep freed memory for its next arrays. Only a program that owns its process should ask. */
  reuseMemory?(): void;
}

export const PANEL_WIDTH: number = 8;

export function whole(matrix: Matrix): Block {
  const { rows, columns, data } = matrix;
  const width = "complex" in matrix ? 2 : 1;
  return { data, offset: 0, rows, columns, rowStride: width * columns, columnStride: width };
}

export function part(block: Block, row: number, rows: number, column: number, columns: number): Block {
  const { data, rowStride, columnStride } = block;
  return {
    data,
    offset: block.offset + row * rowStride + column * columnStride,
    rows,
    columns,
    rowStride,
    columnStride,
  };
}

export function transposed({ data, offset, rows, columns, rowStride, columnStride }: Block): Block {
  return { data, offset, rows: columns, columns: rows, rowStride: columnStride, columnStride: rowStride };
}
