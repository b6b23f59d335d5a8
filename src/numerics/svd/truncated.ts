import { rowsOf, scaleRows } from "../blocks.js";
import { argument, type Complex, entry, modulus, ONE, polar, times } from "../complex.js";
import { conjugated } from "../gram.js";
import { activeKernels } from "../kernels/active.js";
import { type Block, part, transposed, whole } from "../kernels/kernels.js";
import { makeReflection } from "../least-squares.js";
import { type ComplexMatrix, complexZeros } from "../matrix.js";
import { complexProduct } from "../product.js";
import { largest, norm } from "../vector.js";
import { diagonalize } from "./bidiagonal.js";

/** I - v v^H, and then `turn` on the first entry: together they take a vector to `length` times the first unit vector. */
interface Reflection {
  /** As a row. */
  readonly v: ComplexMatrix;
  readonly turn: Complex;
  readonly length: number;
}

/** For the first row of a block. */
function reflectionOf({ data, offset, columns, columnStride }: Block): Reflection {
  const v = complexZeros(1, columns);
  for (let at = 0; at < v.data.length; at++) v.data[at] = data[offset + (at >> 1) * columnStride + (at & 1)];
  if (norm(v.data) === 0) return { v, turn: ONE, length: 0 };
  const image = makeReflection(v, 0);
  return { v, turn: polar(1, -argument(image)), length: modulus(image) };
}

function turnFirstRow({ data, offset, columns, columnStride }: Block, turn: Complex): void {
  for (let j = 0, at = offset; j < columns; j++, at += columnStride) {
    ({ re: data[at], im: data[at + 1] } = times(turn, entry(data, at / 2)));
  }
}

/** Takes each column x to x - v v^H x. */
function reflectColumns(block: Block, v: ComplexMatrix): void {
  const shares = complexProduct(whole(conjugated(v)), block);
  activeKernels().multiplyAdd(block, -1, transposed(whole(v)), whole(shares), true);
}

function applyToColumns(block: Block, { v, turn }: Reflection): void {
  reflectColumns(block, v);
  turnFirstRow(block, turn);
}

function applyToRows(block: Block, { v, turn }: Reflection): void {
  const shares = complexProduct(block, transposed(whole(conjugated(v))));
  activeKernels().multiplyAdd(block, -1, whole(shares), whole(v), true);
  turnFirstRow(transposed(block), turn);
}

/** The block of a matrix from a row and a column on. */
const from = (matrix: ComplexMatrix, row: number, column: number = 0): Block =>
  part(whole(matrix), row, matrix.rows - row, column, matrix.columns - column);

/** Overwrites a matrix while it is reduced to a real bidiagonal one (Golub and Kahan 1965). */
function bidiagonalize(a: ComplexMatrix): { ofColumns: Reflection[]; ofRows: Reflection[] } {
  const [ofColumns, ofRows]: Reflection[][] = [[], []];
  for (let j = 0; j < a.columns; j++) {
    ofColumns.push(reflectionOf(transposed(from(a, j, j))));
    if (j + 1 === a.columns) break;
    applyToColumns(from(a, j, j + 1), ofColumns[j]);
    ofRows.push(reflectionOf(from(a, j, j + 1)));
    applyToRows(from(a, j + 1, j + 1), ofRows[j]);
  }
  return { ofColumns, ofRows };
}

/**
 * The pseudo-inverse of a matrix with no fewer rows than columns, without the singular values below `cutoff` times the
 * largest. The singular vectors stay products of reflections and rotations. It overwrites the matrix, and each right side.
 */
export function factorTruncatedSvd(a: ComplexMatrix, cutoff: number): (sides: ComplexMatrix) => ComplexMatrix {
  const { ofColumns, ofRows } = bidiagonalize(a);
  const { values, left, right } = diagonalize(
    Float64Array.from(ofColumns, ({ length }) => length),
    Float64Array.from(ofColumns, (_, j) => ofRows[j]?.length ?? 0),
  );
  const floor = cutoff * largest(values.map(Math.abs));
  const inverses = values.map((value) => (Math.abs(value) > floor ? 1 / value : 0));
  return (sides) => {
    for (const [j, reflection] of ofColumns.entries()) applyToColumns(from(sides, j), reflection);
    const solution = rowsOf(sides, 0, a.columns);
    left.apply(solution);
    right.apply(scaleRows(solution, inverses), true);
    for (let j = ofRows.length - 1; j >= 0; j--) {
      turnFirstRow(from(solution, j + 1), ofRows[j].turn);
      reflectColumns(from(solution, j + 1), conjugated(ofRows[j].v));
    }
    return solution;
  };
}
