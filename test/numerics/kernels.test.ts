import { describe, expect, it, vi } from "vitest";
import { part, transposed, whole } from "../../src/numerics/kernels/kernels.js";
import { nativeKernels } from "../../src/numerics/kernels/native.js";
import { wasmKernels } from "../../src/numerics/kernels/wasm.js";
import { factorLu } from "../../src/numerics/lu.js";
import { complexZeros, zeros } from "../../src/numerics/matrix.js";
import { seededRandom } from "../../src/numerics/random.js";
import { addScaled, largest } from "../../src/numerics/vector.js";

const random = seededRandom(1);

function randomMatrix(rows, columns, complex) {
  const matrix = (complex ? complexZeros : zeros)(rows, columns);
  matrix.data.set(matrix.data.map(random.normal));
  return matrix;
}

function plainMultiplyAdd(c, factor, a, b, complex) {
  const at = (block, i, j) => block.offset + i * block.rowStride + j * block.columnStride;
  for (let i = 0; i < c.rows; i++) {
    for (let j = 0; j < c.columns; j++) {
      for (let p = 0; p < a.columns; p++) {
        const [x, y, z] = [at(a, i, p), at(b, p, j), at(c, i, j)];
        c.data[z] += factor * a.data[x] * b.data[y];
        if (!complex) continue;
        c.data[z] -= factor * a.data[x + 1] * b.data[y + 1];
        c.data[z + 1] += factor * (a.data[x] * b.data[y + 1] + a.data[x + 1] * b.data[y]);
      }
    }
  }
}

const gap = (a, b) => largest(addScaled(a, -1, b).map(Math.abs));
const native = nativeKernels();

it("has the native kernels where they are required", ({ skip }) => {
  skip(!process.env.UNSCATTER_REQUIRE_NATIVE, "UNSCATTER_REQUIRE_NATIVE is not set");
  expect(native).not.toEqual([]);
});

describe.each([wasmKernels(), ...native])("$name", (kernels) => {
  // The larger sizes pass the edge of a packed panel in each direction.
  const sizes = [
    [1, 1, 1],
    [5, 3, 7],
    [13, 17, 9],
    [1100, 9, 11],
    [7, 1030, 5],
    [14, 19, 400],
    [3, 4, 0],
  ];

  it.each(sizes)("multiplies %i x %i over %i as plain loops do, and writes nowhere else", (rows, columns, depth) => {
    for (const complex of [false, true]) {
      for (const [flipA, flipB] of [
        [0, 0],
        [1, 0],
        [0, 1],
        [1, 1],
      ]) {
        const window = (m, n, flip) =>
          flip ? transposed(window(n, m, 0)) : part(whole(randomMatrix(m + 2, n + 3, complex)), 1, m, 2, n);
        const [a, b, c] = [window(rows, depth, flipA), window(depth, columns, flipB), window(rows, columns, 0)];
        const expected = { ...c, data: c.data.slice() };
        plainMultiplyAdd(expected, -0.7, a, b, complex);
        kernels.multiplyAdd(c, -0.7, a, b, complex);
        expect(gap(c.data, expected.data)).toBeLessThan(1e-12);
      }
    }
  });

  it("adds scaled rows as the product with a diagonal matrix does", () => {
    const [factors, b, sum] = [randomMatrix(5, 2, true), randomMatrix(5, 11, true), randomMatrix(5, 13, true)];
    const diagonal = complexZeros(5, 5);
    for (let i = 0; i < 5; i++) diagonal.data.set(factors.data.subarray(4 * i + 2, 4 * i + 4), 12 * i);
    const expected = { ...sum, data: sum.data.slice() };
    plainMultiplyAdd(part(whole(expected), 0, 5, 1, 11), 1, whole(diagonal), whole(b), true);
    kernels.addScaledRows(part(whole(sum), 0, 5, 1, 11), part(whole(factors), 0, 5, 1, 1), whole(b));
    expect(gap(sum.data, expected.data)).toBeLessThan(1e-14);
  });

  it("turns sizes and angles into complex numbers", () => {
    const angles = Array.from({ length: 1001 }, (_, i) => random.normal() * 10 ** (i % 5));
    const values = Float64Array.from(angles.flatMap((angle) => [-1.5, angle]));
    kernels.fromPolar(values);
    expect(
      gap(
        values,
        angles.flatMap((angle) => [-1.5 * Math.cos(angle), -1.5 * Math.sin(angle)]),
      ),
    ).toBeLessThan(2e-15);
  });

  it.each([
    [1, 1],
    [7, 7],
    [70, 24],
  ])("factors %i rows of %i columns of a matrix L L^T back into L", (rows, columns) => {
    const [l, product] = [randomMatrix(rows, columns, false), zeros(rows, columns)];
    l.data.set(l.data.map((value, at) => [0, 9, value][1 + Math.sign(Math.floor(at / columns) - (at % columns))]));
    plainMultiplyAdd(whole(product), 1, whole(l), transposed(part(whole(l), 0, columns, 0, columns)), false);
    expect(kernels.factorSymmetricPanel(whole({ ...product, data: product.data.map((value) => -value) }))).toBe(false);
    expect(kernels.factorSymmetricPanel(whole(product))).toBe(true);
    expect(
      gap(
        product.data.map((value, at) => (l.data[at] ? value : 0)),
        l.data,
      ),
    ).toBeLessThan(1e-13);
  });

  it.each([1, 7, 8, 9, 50, 211])("solves a complex system of size %i that needs pivoting", (size) => {
    const [matrix, solution, rightSides] = [
      randomMatrix(size, size, true),
      randomMatrix(size, 5, true),
      complexZeros(size, 5),
    ];
    if (size > 1) matrix.data.fill(0, 0, 2);
    plainMultiplyAdd(whole(rightSides), 1, whole(matrix), whole(solution), true);
    expect(gap(factorLu(matrix, kernels)(rightSides).data, solution.data)).toBeLessThan(1e-10);
  });
});

it.each(native)("$name refuses a block that runs past its array", (kernels) => {
  const square = whole(zeros(4, 4));
  expect(() => kernels.multiplyAdd({ ...square, offset: 1 }, 1, square, square, false)).toThrow(RangeError);
});

it.skipIf(native.length === 0).each([
  [500, 130],
  [130, 500],
])("gives the same bits for a product of %i x %i on one thread and on three", (rows, columns) => {
  const [a, b] = [randomMatrix(rows, 600, true), randomMatrix(600, columns, true)];
  const [alone, shared] = ["1", "3"].map((threads) => {
    vi.stubEnv("UNSCATTER_THREADS", threads);
    const product = complexZeros(rows, columns);
    nativeKernels()[0].multiplyAdd(whole(product), 1, whole(a), whole(b), true);
    vi.unstubAllEnvs();
    return product.data;
  });
  expect(gap(alone, shared)).toBe(0);
});
