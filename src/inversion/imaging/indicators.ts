import { EigenvalueDecomposition } from "ml-matrix";
import type { Point } from "../../geometry/lattice.js";
import { transposed, whole } from "../../numerics/kernels/kernels.js";
import { type ComplexMatrix, complexZeros, rowOf } from "../../numerics/matrix.js";
import { complexProduct } from "../../numerics/product.js";
import { dot, largest, median } from "../../numerics/vector.js";
import { phaseFactors } from "./paths.js";
import type { ResponseMatrix } from "./response.js";

export type SamplingMethod = "direct" | "linear" | "factorization";

const NUMBERS_AT_ONCE: number = 1 << 17;

/** For each point, the squared norm of its phase factors times a matrix. */
function focusedPower({ band, side }: ResponseMatrix, matrix: ComplexMatrix, points: readonly Point[]): Float64Array {
  const power = new Float64Array(points.length);
  const chunk = Math.ceil(NUMBERS_AT_ONCE / matrix.rows);
  for (let first = 0; first < points.length; first += chunk) {
    const focused = complexProduct(whole(phaseFactors(band, side, points.slice(first, first + chunk))), whole(matrix));
    for (let row = 0; row < focused.rows; row++) power[first + row] = dot(rowOf(focused, row), rowOf(focused, row));
  }
  return power;
}

/**
 * The squared singular values of the response and its right singular vectors, as columns. The Hermitian Gram matrix
 * is solved in its real form, which gives each pair twice.
 */
function singularPairs({ conjugated }: ResponseMatrix): { squares: number[]; vectors: ComplexMatrix } {
  const plain = { ...conjugated, data: conjugated.data.map((value, at) => (at % 2 ? -value : value)) };
  const { rows: size, data } = complexProduct(transposed(whole(plain)), whole(conjugated));
  const entry = (i: number, j: number): number =>
    data[2 * ((i >> 1) * size + (j >> 1)) + ((i + j) % 2)] * (i % 2 < j % 2 ? -1 : 1);
  const real = Array.from({ length: 2 * size }, (_, i) => Array.from({ length: 2 * size }, (_, j) => entry(i, j)));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(real, { assumeSymmetric: true });
  const vectors = complexZeros(size, 2 * size);
  for (let i = 0; i < 2 * size; i++) {
    for (let j = 0; j < 2 * size; j++)
      vectors.data[2 * ((i >> 1) * 2 * size + j) + (i % 2)] = eigenvectorMatrix.get(i, j);
  }
  return { squares: realEigenvalues.map((square) => Math.max(0, square)), vectors };
}

/**
 * One over Picard's series, the sum of |(phi, u)|^2 / (s^power + floor^power) over the singular system (s, u) of the
 * response, for the field phi of a point source. It is large only where phi is in the range of the response.
 */
function rangeTest(response: ResponseMatrix, power: number, points: readonly Point[]): Float64Array {
  const { squares, vectors } = singularPairs(response);
  const top = Math.sqrt(largest(squares));
  // The smallest singular values are noise.
  const floor = Math.min(
    0.3 * top,
    Math.max(2 * Math.sqrt(median(squares.toSorted((a, b) => a - b).slice(0, squares.length / 2))), 1e-4 * top),
  );
  // As a departure from 1/floor^power, which is also the weight of all that the singular vectors leave out.
  const factors = squares.map((square) =>
    Math.sqrt((0.5 * square ** (power / 2 - 1)) / (square ** (power / 2) + floor ** power)),
  );
  const scaled = vectors.data.map((value, at) =>
    squares[(at >> 1) % squares.length] > 1e-13 * top ** 2 ? value * factors[(at >> 1) % squares.length] : 0,
  );
  const projector = complexProduct(whole(response.conjugated), whole({ ...vectors, data: scaled }));
  const total = response.conjugated.rows;
  return focusedPower(response, projector, points).map((inRange) => 1 / Math.max(total - inRange, 1e-12 * total));
}

/** Large inside the scatterer and small outside, in no particular unit. */
export function indicator(method: SamplingMethod, response: ResponseMatrix, points: readonly Point[]): Float64Array {
  // Orthogonality sampling (Potthast 2010).
  if (method === "direct") return focusedPower(response, response.conjugated, points);
  // The linear sampling method (Colton and Kirsch 1996) tests the range of F, the factorization method (Kirsch 1998)
  // that of the fourth root of F* F.
  return rangeTest(response, method === "linear" ? 2 : 1, points);
}
