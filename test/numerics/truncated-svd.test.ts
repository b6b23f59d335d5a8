import { expect, it } from "vitest";
import { scaledRows, transpose } from "../../src/numerics/blocks.js";
import { interleave, polar } from "../../src/numerics/complex.js";
import { conjugated } from "../../src/numerics/gram.js";
import { whole } from "../../src/numerics/kernels/kernels.js";
import { complexZeros } from "../../src/numerics/matrix.js";
import { complexProduct } from "../../src/numerics/product.js";
import { seededRandom } from "../../src/numerics/random.js";
import { factorTruncatedSvd } from "../../src/numerics/svd/truncated.js";
import { relativeError } from "../scattering/setup.js";

const product = (...factors) => factors.reduce((a, b) => complexProduct(whole(a), whole(b)));
const adjoint = (matrix) => conjugated(transpose(matrix));
const matrixOf = (rows, columns, values) => ({ ...complexZeros(rows, columns), data: Float64Array.from(values) });

/** Orthonormal columns: Fourier modes, with a chirp. */
function chirped(rows, columns) {
  const at = (i, j) => polar(rows ** -0.5, (2 * Math.PI * i * j) / rows + 0.37 * i * i);
  const entries = Array.from({ length: rows * columns }, (_, n) => at(Math.floor(n / columns), n % columns));
  return matrixOf(rows, columns, interleave(entries));
}

it.each([
  ["fall evenly through the cutoff", 70, Array.from({ length: 50 }, (_, j) => 1e5 * 0.5 ** j), 1e-7],
  ["lie within 1% of the cutoff", 9, [1, 0.3, 1.01e-8, 0.99e-8, 1e-12], 1e-5],
  ["repeat or vanish", 12, [0, 2, 2, 2, 0, 1, 1, 0, 1, 2, 0, 0], 1e-13],
  ["are one", 3, [4], 1e-14],
])("inverts the singular values above the cutoff alone, when they %s", (_, rows, values, tolerance) => {
  const [u, v] = [chirped(rows, values.length), chirped(values.length, values.length)];
  const sides = matrixOf(rows, 2, Array.from({ length: 4 * rows }, seededRandom(1).normal));
  const inverses = values.map((value) => (value > 1e-8 * Math.max(...values) ? 1 / value : 0));
  const expected = product(v, scaledRows(adjoint(u), inverses), sides);
  const solve = factorTruncatedSvd(product(u, scaledRows(adjoint(v), values)), 1e-8);
  expect(relativeError(solve(sides).data, expected.data)).toBeLessThan(tolerance);
});

it("gives a column of zeros no share", () => {
  const solve = factorTruncatedSvd(matrixOf(2, 2, [0, 0, 1, 0, 0, 0, 0, 1]), 1e-8);
  expect(relativeError(solve(matrixOf(2, 1, [3, 0, 0, 3])).data, [0, 0, 3, 0])).toBeLessThan(1e-14);
});
