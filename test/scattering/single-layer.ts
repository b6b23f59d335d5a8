// The representation that the papers use, and the product does not, since it has resonances.
import { rowsOf } from "../../src/numerics/blocks.js";
import { complex, ONE } from "../../src/numerics/complex.js";
import { type ComplexMatrix, complexZeros } from "../../src/numerics/matrix.js";
import { singularCorrections } from "../../src/numerics/periodic-quadrature.js";
import { type Grid, pieceOf } from "../../src/scattering/boundary/grid.js";
import type { Potential } from "../../src/scattering/helmholtz/combined-layer.js";
import { greenFunction } from "../../src/scattering/helmholtz/green.js";
import { addOperators } from "../../src/scattering/helmholtz/operators.js";

/** The tangential derivative of S, a Cauchy kernel. */
function slopeOfSingleLayer(grid: Grid, k: number): ComplexMatrix {
  const { size, x, y, normalX, normalY, speed, stretch, weight } = grid;
  const matrix = complexZeros(size, size);
  const green = greenFunction(complex(k));
  const [distance, correction, radial] = [size, size, 4 * size].map((length) => new Float64Array(length));
  for (let i = 0; i < size; i++) {
    const { start, count } = pieceOf(grid, i);
    const { logarithm, cauchy } = singularCorrections(count);
    const isOwn = (j: number): boolean => j >= start && j < start + count;
    for (let j = 0; j < size; j++) {
      // Any distance will do on the diagonal, where it meets a factor 0.
      distance[j] = Math.sqrt((x[i] - x[j]) ** 2 + (y[i] - y[j]) ** 2) || weight[i];
      correction[j] = isOwn(j) ? logarithm[Math.abs(i - j)] : 0;
    }
    green(distance, correction, size, radial);
    for (let j = 0; j < size; j++) {
      const along = (x[i] - x[j]) * normalY[i] - (y[i] - y[j]) * normalX[i];
      const singular = i === j ? stretch[i] / (4 * Math.PI) : isOwn(j) ? cauchy[(i - j + count) % count] : 0;
      matrix.data[2 * (i * size + j)] = weight[j] * (along * radial[4 * j + 2] - singular / speed[i]);
      matrix.data[2 * (i * size + j) + 1] = weight[j] * along * radial[4 * j + 3];
    }
  }
  return matrix;
}

/** It cannot represent every field when k^2 is an interior Dirichlet eigenvalue. */
export function singleLayer(grid: Grid, k: number): Potential {
  const { size } = grid;
  const both = complexZeros(2 * size, size);
  addOperators(both, grid, complex(k), "exterior", [
    { single: ONE },
    { block: [1, 0], identity: complex(-0.5), adjoint: ONE },
  ]);
  return { value: rowsOf(both, 0, size), flux: rowsOf(both, size, size), slope: slopeOfSingleLayer(grid, k) };
}
