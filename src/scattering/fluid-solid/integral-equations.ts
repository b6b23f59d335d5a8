import { addBlock, linearCombination, rowsOf, stack, transpose } from "../../numerics/blocks.js";
import { complex, ONE, scale } from "../../numerics/complex.js";
import { factorLu } from "../../numerics/lu.js";
import { type ComplexMatrix, complexZeros } from "../../numerics/matrix.js";
import type { Grid } from "../boundary/grid.js";
import type { Traces } from "../boundary/traces.js";
import { along, directed } from "../elastic/frame.js";
import { addIdentities } from "../elastic/identities.js";
import type { ElasticMedium, NavierCoefficients } from "../elastic/medium.js";
import { nystrom } from "../elastic/solvers/nystrom.js";
import { addOperators, coupling } from "../helmholtz/operators.js";
import { removeTorsion } from "./torsion.js";

/** The pressure p, and the solid's displacement times the fluid's density and omega^2, so that dp/dn = u.n. */
export interface Coupled extends Traces {
  readonly displacement: ComplexMatrix;
  /** Of the pressure's traces by the solid's coefficients, from a solver that knows the displacement inside. */
  derivative?(rate: NavierCoefficients): Traces;
}

/**
 * Betti's identity inside, and the equation of Burton and Miller (1971) outside. Neither has resonances. At a Jones
 * frequency the displacement is not unique, but the free mode has no normal part and leaves the pressure alone.
 */
export function factorCoupled(grid: Grid, k: number, medium: ElasticMedium): (incident: Traces) => Coupled {
  const { size } = grid;
  const eta = coupling(grid, k);
  const mix = complex(0, 1 / eta);
  const solid = complexZeros(2 * size, 4 * size);
  addIdentities(solid, nystrom(grid), medium, "interior", [
    { identity: "displacement", of: "displacement", factor: complex(1 / eta) },
    { identity: "displacement", of: "traction", factor: complex(-1 / eta), block: [0, 1] },
  ]);
  const fluid = complexZeros(size, 2 * size);
  addOperators(fluid, grid, complex(k), "exterior", [
    { identity: scale(mix, 0.5), single: ONE, adjoint: mix },
    { block: [0, 1], identity: complex(0.5), double: complex(-1), hypersingular: scale(mix, -1) },
  ]);
  // The conditions tie columns together, and those are the rows of the transposes.
  const [ofSolid, ofFluid] = [transpose(solid), transpose(fluid)];
  const matrix = complexZeros(3 * size, 3 * size);
  addBlock(matrix, 0, 0, ONE, rowsOf(ofSolid, 0, 2 * size));
  addBlock(matrix, 2 * size, 0, ONE, along(grid, "normal", rowsOf(ofSolid, 2 * size, 2 * size)));
  addBlock(matrix, 0, 2 * size, ONE, directed(grid, "normal", rowsOf(ofFluid, 0, size)));
  addBlock(matrix, 2 * size, 2 * size, ONE, rowsOf(ofFluid, size, size));
  const solve = factorLu(transpose(matrix));
  return ({ value, flux }) => {
    const found = solve(stack([complexZeros(2 * size, value.columns), linearCombination([ONE, value], [mix, flux])]));
    const displacement = rowsOf(found, 0, 2 * size);
    removeTorsion(grid, displacement);
    return { displacement, value: rowsOf(found, 2 * size, size), flux: along(grid, "normal", displacement) };
  };
}
