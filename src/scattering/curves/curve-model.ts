import { rowsOf, stack } from "../../numerics/blocks.js";
import { complex, ONE, scale } from "../../numerics/complex.js";
import { factorLu } from "../../numerics/lu.js";
import { complexZeros } from "../../numerics/matrix.js";
import type { Grid } from "../boundary/grid.js";
import { tangentialDerivative } from "../boundary/tangential.js";
import type { Traces } from "../boundary/traces.js";
import { addOperators, coupling } from "../helmholtz/operators.js";
import type { ForwardModel } from "../model.js";
import type { Solver } from "../physics.js";
import {
  rightSides,
  type ScalarCondition,
  sensitivityTerms,
  slowness,
  type TotalField,
  tracesOf,
} from "../scalar/condition.js";
import { equispacedMesh, type ScalarSolver, scalarModel } from "./scalar-model.js";
import { withThinWalls } from "./thin-walls.js";

/** Factors the integral equations. The result takes incident traces to the total field. */
function factor(
  condition: ScalarCondition,
  assemble: typeof addOperators,
  grid: Grid,
  k: number,
): (incident: Traces) => TotalField {
  const system = condition.system(coupling(grid, k));
  const size = condition.unknowns.length * grid.size;
  const matrix = complexZeros(size, size);
  assemble(matrix, grid, complex(k), "exterior", system.exterior);
  if (system.interior) assemble(matrix, grid, scale(condition.index ?? ONE, k), "interior", system.interior);
  const solve = factorLu(matrix);
  return (incident) => {
    const sides = rightSides(system, incident);
    const solved = solve(stack(sides));
    const total = tracesOf(
      condition,
      sides.map((_, index) => rowsOf(solved, index * grid.size, grid.size)),
    );
    return { ...total, gradient: () => (total.value ? [tangentialDerivative(grid, total.value)] : []) };
  };
}

/** The equations of a boundary condition in a plane, on any grid. */
export function acousticSolver(condition: ScalarCondition, assemble: typeof addOperators): ScalarSolver<TotalField> {
  return {
    slowness: slowness(condition),
    fluxPerValue: condition.fluxPerValue,
    factor: (grid, k) => factor(condition, assemble, grid, k),
    sensitivity: (grid, k, u, v) =>
      sensitivityTerms(condition.sensitivity(k), { size: grid.size, curvatures: () => grid.curvature }, u, v),
  };
}

/** The solver of a boundary condition on curves. */
export function acousticCurveModel(condition: ScalarCondition): ForwardModel {
  const solverWith = (assemble: typeof addOperators): ScalarSolver<TotalField> => acousticSolver(condition, assemble);
  return withThinWalls(scalarModel(solverWith(addOperators), equispacedMesh), condition, solverWith);
}

export const curveSolver: Solver = {
  body: "curve",
  create: ({ parts }) => acousticCurveModel(parts[0].condition as ScalarCondition),
};
