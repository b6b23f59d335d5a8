import { rowsOf, stack, transpose } from "./blocks.js";
import { add, argument, type Complex, divide, entry, modulus, polar, scale } from "./complex.js";
import { addHermitianGram, conjugated } from "./gram.js";
import { activeKernels } from "./kernels/active.js";
import { part, transposed, whole } from "./kernels/kernels.js";
import { factorLu } from "./lu.js";
import { type ComplexMatrix, complexZeros } from "./matrix.js";
import { complexProduct } from "./product.js";
import { Scratch } from "./scratch.js";
import { norm } from "./vector.js";

// Two ways to minimize |A x - b|^2 + weight |x|^2 for each column of b.

const [adjointScratch, gramScratch]: readonly Scratch[] = [new Scratch(), new Scratch()];

/** By the normal equation (A^H A + weight I) x = A^H b: fast, but it squares the condition number. */
export function solveNormalEquation(a: ComplexMatrix, b: ComplexMatrix, weight: number): ComplexMatrix {
  const adjoint = transposed(whole(conjugated(a, adjointScratch.complexUnset(a.rows, a.columns))));
  const gram = gramScratch.complexZeros(a.columns, a.columns);
  addHermitianGram(gram, adjoint, a);
  for (let i = 0; i < gram.rows; i++) gram.data[2 * i * (gram.rows + 1)] += weight;
  return factorLu(gram)(complexProduct(adjoint, whole(b)));
}

/** Reflections that are applied together. */
const BLOCK: number = 32;

/** Turns row j, from its diagonal on, into the v of the reflection I - v v^H that clears it. Gives R's diagonal entry. */
export function makeReflection({ columns, data }: ComplexMatrix, j: number): Complex {
  const v = data.subarray(2 * (j * columns + j), 2 * (j + 1) * columns);
  const [length, head] = [norm(v), entry(v, 0)];
  const image = polar(length, argument(head));
  const { re, im } = add(head, image);
  [v[0], v[1]] = [re, im];
  const factor = 1 / Math.sqrt(length * (length + modulus(head)));
  for (let at = 0; at < v.length; at++) v[at] *= factor;
  return scale(image, -1);
}

/** x[i] -= the sum over j from `from` to before `to` of m[j][i] x[j], for one row x of a complex array. */
function eliminate(m: ComplexMatrix, x: Float64Array, i: number, from: number, to: number): void {
  for (let j = from; j < to; j++) {
    const at = 2 * (j * m.columns + i);
    x[2 * i] -= m.data[at] * x[2 * j] - m.data[at + 1] * x[2 * j + 1];
    x[2 * i + 1] -= m.data[at] * x[2 * j + 1] + m.data[at + 1] * x[2 * j];
  }
}

/** Applies the reflections in `count` rows from `first` to the rows after them, up to `end`, as two products. */
function reflect(vectors: ComplexMatrix, first: number, count: number, end: number): void {
  const v = complexZeros(count, vectors.columns - first);
  for (let j = 0; j < count; j++) {
    v.data.set(rowsOf(vectors, first + j, 1).data.subarray(2 * (first + j)), 2 * j * (v.columns + 1));
  }
  const adjoint = transposed(whole(conjugated(v)));
  const rest = part(whole(vectors), first + count, end - first - count, first, v.columns);
  const [overlaps, shares] = [complexProduct(whole(v), adjoint), complexProduct(rest, adjoint)];
  for (let row = 0; row < shares.rows; row++) {
    const { data } = rowsOf(shares, row, 1);
    for (let j = 1; j < count; j++) eliminate(overlaps, data, j, 0, j);
  }
  activeKernels().multiplyAdd(rest, -1, whole(shares), whole(v), true);
}

/** By Householder's QR of A stacked on `damping` times the identity, where the weight is the square of `damping`. */
export function solveAugmentedSystem(a: ComplexMatrix, b: ComplexMatrix, damping: number): ComplexMatrix {
  const size = a.columns;
  const below = complexZeros(size, size);
  for (let i = 0; i < size; i++) below.data[2 * i * (size + 1)] = damping;
  // Columns are held as rows, with those of b after those of A.
  const vectors = stack([stack([a, below]), stack([b, complexZeros(size, b.columns)])].map(transpose));
  const diagonal: Complex[] = [];
  for (let first = 0; first < size; first += BLOCK) {
    const end = Math.min(size, first + BLOCK);
    for (let j = first; j < end; j++) {
      diagonal.push(makeReflection(vectors, j));
      if (j + 1 < end) reflect(vectors, j, 1, end);
    }
    reflect(vectors, first, end - first, vectors.rows);
  }
  const solution = complexZeros(b.columns, size);
  for (let row = 0; row < b.columns; row++) {
    const x = rowsOf(solution, row, 1).data;
    x.set(rowsOf(vectors, size + row, 1).data.subarray(0, x.length));
    for (let i = size - 1; i >= 0; i--) {
      eliminate(vectors, x, i, i + 1, size);
      const { re, im } = divide(entry(x, i), diagonal[i]);
      x.set([re, im], 2 * i);
    }
  }
  return transpose(solution);
}
