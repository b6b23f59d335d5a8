import { rowsOf } from "../../numerics/blocks.js";
import { complex, ONE, scale } from "../../numerics/complex.js";
import { type ComplexMatrix, complexZeros } from "../../numerics/matrix.js";
import type { Grid } from "../boundary/grid.js";
import { tangentialDerivative } from "../boundary/tangential.js";
import type { Traces } from "../boundary/traces.js";
import { addOperators, coupling } from "./operators.js";

/** The matrices that take a density to its potential's exterior value, normal derivative and slope along the boundary. */
export type Potential = Traces & { readonly slope: ComplexMatrix };

/** The double layer less i eta times the single layer (Brakhage and Werner 1965), which has no resonances. */
export function combinedLayer(grid: Grid, k: number): Potential {
  const { size } = grid;
  const damping = complex(0, -coupling(grid, k));
  const both = complexZeros(2 * size, size);
  addOperators(both, grid, complex(k), "exterior", [
    { identity: complex(0.5), double: ONE, single: damping },
    { block: [1, 0], identity: scale(damping, -0.5), hypersingular: ONE, adjoint: damping },
  ]);
  const value = rowsOf(both, 0, size);
  return { value, flux: rowsOf(both, size, size), slope: tangentialDerivative(grid, value) };
}
