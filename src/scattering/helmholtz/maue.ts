import { addBlock } from "../../numerics/blocks.js";
import { ONE, times } from "../../numerics/complex.js";
import { type ComplexMatrix, complexZeros } from "../../numerics/matrix.js";
import type { Grid } from "../boundary/grid.js";
import { afterTangentialDerivative, tangentialDerivative } from "../boundary/tangential.js";
import type { Assembler } from "./operators.js";
import { addCouplings, addMatrices, addOperators } from "./operators.js";

/** A matrix between nodes, each entry times the product of its two normals. */
export function timesNormals({ size, normalX, normalY }: Grid, matrix: ComplexMatrix): ComplexMatrix {
  const data = new Float64Array(matrix.data.length);
  for (let i = 0, at = 0; i < size; i++) {
    for (let j = 0; j < size; j++, at += 2) {
      const cosine = normalX[i] * normalX[j] + normalY[i] * normalY[j];
      data[at] = cosine * matrix.data[at];
      data[at + 1] = cosine * matrix.data[at + 1];
    }
  }
  return { ...matrix, data };
}

/** As `addCouplings` outside the bodies, but with T = d/ds S d/ds + k^2 n.S n (Maue 1949), which is exact for the constant part of a field. */
export const addCouplingsByParts: Assembler = (system, couplings) => {
  const [{ grid }, { wavenumber: k, between }] = [system, couplings];
  addCouplings(system, {
    wavenumber: k,
    between: (...pieces) => between(...pieces).map((terms) => ({ ...terms, hypersingular: undefined })),
  });
  if (!between(0, 0).some(({ hypersingular }) => hypersingular)) return;
  const single = complexZeros(grid.size, grid.size);
  addOperators(single, grid, k, "exterior", [{ single: ONE }]);
  const hypersingular = tangentialDerivative(grid, afterTangentialDerivative(grid, single));
  addBlock(hypersingular, 0, 0, times(k, k), timesNormals(grid, single));
  addMatrices(system, couplings, { hypersingular });
};
