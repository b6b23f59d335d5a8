import { activeKernels } from "../kernels/active.js";
import { part, transposed, whole } from "../kernels/kernels.js";
import { factorLu, type LinearSolver } from "../lu.js";
import { type ComplexMatrix, complexZeros } from "../matrix.js";
import type { Separator } from "./dissection.js";
import { copyOfWindow, gatherRows, scatterRows } from "./rows.js";
import type { SymmetricMatrix } from "./symmetric-matrix.js";

/** One step of block elimination, for the front [[A, B], [B^T, D]]. */
interface Front extends Pick<Separator, "own" | "border"> {
  /** By A. */
  readonly solve: LinearSolver;
  /** A^-1 B. */
  readonly coupling: ComplexMatrix;
}

/** Adds a child's Schur complement to the rows and columns `places` of a front. */
function extendAdd({ data, columns }: ComplexMatrix, places: readonly number[], update: ComplexMatrix): void {
  for (let i = 0, from = 0; i < places.length; i++) {
    for (let j = 0; j < places.length; j++, from += 2) {
      const at = 2 * (places[i] * columns + places[j]);
      data[at] += update.data[from];
      data[at + 1] += update.data[from + 1];
    }
  }
}

/** Appends the fronts of a subtree, and gives its Schur complement on the border. */
function eliminate(
  matrix: SymmetricMatrix,
  { own, border, children }: Separator,
  fronts: Front[],
  shifts?: Float64Array,
): ComplexMatrix {
  const updates = children.map((child) => eliminate(matrix, child, fronts, shifts));
  const places = new Map([...own, ...border].map((unknown, place) => [unknown, place]));
  const front = complexZeros(places.size, places.size);
  for (const [row, unknown] of own.entries()) {
    for (const [other, { re, im }] of matrix[unknown]) {
      const column = places.get(other);
      if (column === undefined) continue;
      front.data[2 * (row * places.size + column)] = re;
      front.data[2 * (row * places.size + column) + 1] = im;
    }
    for (let i = 0; shifts && i < 2; i++) front.data[2 * row * (places.size + 1) + i] += shifts[2 * unknown + i];
  }
  for (const [index, child] of children.entries()) {
    const childPlaces = child.border.map((unknown) => places.get(unknown) as number);
    extendAdd(front, childPlaces, updates[index]);
  }
  const [size, rest] = [own.length, border.length];
  const schur = copyOfWindow(front, size, rest, size, rest);
  if (size === 0) return schur;
  const [solve, coupling] = [factorLu(copyOfWindow(front, 0, size, 0, size)), copyOfWindow(front, 0, size, size, rest)];
  if (rest > 0) {
    const mirrored = transposed(part(whole(front), 0, size, size, rest));
    activeKernels().multiplyAdd(whole(schur), -1, mirrored, whole(solve(coupling)), true);
  }
  fronts.push({ own, border, solve, coupling });
  return schur;
}

/**
 * The multifrontal method (Duff and Reid 1983) on the dense kernels, with pivoting inside each separator.
 * The complex `shifts` are added to the diagonal.
 */
export function factorSparse(matrix: SymmetricMatrix, order: Separator, shifts?: Float64Array): LinearSolver {
  const fronts: Front[] = [];
  eliminate(matrix, order, fronts, shifts);
  return (b) => {
    for (const { own, border, solve, coupling } of fronts) {
      const [ofOwn, ofBorder] = [gatherRows(b, own), gatherRows(b, border)];
      if (border.length > 0)
        activeKernels().multiplyAdd(whole(ofBorder), -1, transposed(whole(coupling)), whole(ofOwn), true);
      scatterRows(b, border, ofBorder);
      scatterRows(b, own, solve(ofOwn));
    }
    for (const { own, border, coupling } of fronts.toReversed()) {
      if (border.length === 0) continue;
      const ofOwn = gatherRows(b, own);
      activeKernels().multiplyAdd(whole(ofOwn), -1, whole(coupling), whole(gatherRows(b, border)), true);
      scatterRows(b, own, ofOwn);
    }
    return b;
  };
}
