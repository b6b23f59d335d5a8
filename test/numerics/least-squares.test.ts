import { expect, it } from "vitest";
import { Cholesky } from "../../src/numerics/cholesky.js";
import { addGram } from "../../src/numerics/gram.js";
import { whole } from "../../src/numerics/kernels/kernels.js";
import { solveAugmentedSystem, solveNormalEquation } from "../../src/numerics/least-squares.js";
import { apply, complexZeros, rowOf, zeros } from "../../src/numerics/matrix.js";
import { complexProduct } from "../../src/numerics/product.js";
import { seededRandom } from "../../src/numerics/random.js";
import { dot } from "../../src/numerics/vector.js";
import { relativeError } from "../scattering/setup.js";

const random = seededRandom(3);
const filled = (matrix) => ({ ...matrix, data: matrix.data.map(random.normal) });

it.each([1, 9, 70, 203])("factors a Gram matrix of size %i", (size) => {
  const [a, gram, x] = [filled(zeros(size, 2 * size + 3)), zeros(size, size), filled(zeros(size, 1)).data];
  addGram(gram, whole(a));
  const plain = gram.data.map((_, at) => dot(rowOf(a, Math.floor(at / size)), rowOf(a, at % size)));
  expect(relativeError(gram.data, plain)).toBeLessThan(1e-14);
  expect(relativeError(Cholesky.of(gram).solve(apply(gram, x)), x)).toBeLessThan(1e-12);
  const inverse = Cholesky.of(gram).inverseFactor();
  expect(relativeError(apply(inverse, x), Cholesky.of(gram).forward(x))).toBeLessThan(1e-12);
  gram.data[size * size - 1] = -1;
  expect(Cholesky.of(gram)).toBeUndefined();
});

it.each([1, 33, 130])("solves a damped least-squares problem of %i unknowns in two ways that agree", (size) => {
  const [a, x] = [filled(complexZeros(size + 20, size)), filled(complexZeros(size, 3))];
  const b = complexProduct(whole(a), whole(x));
  expect(relativeError(solveAugmentedSystem(a, b, 1e-9).data, x.data)).toBeLessThan(1e-12);
  expect(relativeError(solveAugmentedSystem(a, b, 3).data, solveNormalEquation(a, b, 9).data)).toBeLessThan(1e-12);
});
