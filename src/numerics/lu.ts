import { activeKernels } from "./kernels/active.js";
import { type Block, type Kernels, PANEL_WIDTH, part, whole } from "./kernels/kernels.js";
import { swapRuns } from "./kernels/panels.js";
import type { ComplexMatrix } from "./matrix.js";

/** Overwrites its argument, a column a right-hand side, with the solution, and returns it. */
export type LinearSolver = (rightSides: ComplexMatrix) => ComplexMatrix;

const firstHalf = (size: number): number => PANEL_WIDTH * Math.ceil(size / (2 * PANEL_WIDTH));

function solveTriangular(kernels: Kernels, triangle: Block, b: Block, lower: boolean): void {
  const size = triangle.rows;
  if (size <= PANEL_WIDTH) {
    kernels.solveTriangle(triangle, b, lower);
    return;
  }
  const half = firstHalf(size);
  const first = lower ? 0 : half;
  const second = half - first;
  const firstSize = lower ? half : size - half;
  const secondSize = size - firstSize;
  const solved = part(b, first, firstSize, 0, b.columns);
  const rest = part(b, second, secondSize, 0, b.columns);
  solveTriangular(kernels, part(triangle, first, firstSize, first, firstSize), solved, lower);
  kernels.multiplyAdd(rest, -1, part(triangle, second, secondSize, first, firstSize), solved, true);
  solveTriangular(kernels, part(triangle, second, secondSize, second, secondSize), rest, lower);
}

function factorColumns(kernels: Kernels, matrix: Block, start: number, width: number, pivots: Int32Array): void {
  if (width <= PANEL_WIDTH) {
    kernels.factorPanel(matrix, start, width, pivots);
    return;
  }
  const half = firstHalf(width);
  const middle = start + half;
  const below = matrix.rows - middle;
  const upper = part(matrix, start, half, middle, width - half);
  factorColumns(kernels, matrix, start, half, pivots);
  solveTriangular(kernels, part(matrix, start, half, start, half), upper, true);
  kernels.multiplyAdd(
    part(matrix, middle, below, middle, width - half),
    -1,
    part(matrix, middle, below, start, half),
    upper,
    true,
  );
  factorColumns(kernels, matrix, middle, width - half, pivots);
}

function swapRows({ data, rowStride }: Block, pivots: Int32Array): void {
  for (let row = 0; row < pivots.length; row++) {
    if (pivots[row] !== row) swapRuns(data, row * rowStride, pivots[row] * rowStride, rowStride);
  }
}

/** Recursive LU with partial pivoting (Toledo 1997), in place. */
export function factorLu(matrix: ComplexMatrix, kernels: Kernels = activeKernels()): LinearSolver {
  const factors = whole(matrix);
  const pivots = new Int32Array(matrix.rows);
  factorColumns(kernels, factors, 0, matrix.rows, pivots);
  return (rightSides) => {
    const b = whole(rightSides);
    swapRows(b, pivots);
    solveTriangular(kernels, factors, b, true);
    solveTriangular(kernels, factors, b, false);
    return rightSides;
  };
}
