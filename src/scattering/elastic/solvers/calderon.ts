import type { Curve } from "../../../geometry/curve.js";
import { linearCombination, scaleColumns, scaleRows, transpose } from "../../../numerics/blocks.js";
import { ONE } from "../../../numerics/complex.js";
import type { ComplexMatrix } from "../../../numerics/matrix.js";
import { type Grid, gridOn } from "../../boundary/grid.js";
import { applyStencil, circulant, type Stencil } from "../../boundary/stencil.js";
import { assemble } from "../assemble.js";
import {
  type Discretization,
  type ElasticTraces,
  kernelsOf,
  type OperatorName,
  type Operators,
  reachOn,
} from "../discretization.js";

/** Targets lie this many steps to either side of the sources, where the trapezoid rule suits a logarithm. */
const SHIFT: number = 1 / 6;

/**
 * The fully discrete Calderón calculus of Domínguez, Sánchez-Vizuet and Sayas (2015): kernels are only evaluated,
 * between staggered grids, and mixed with their neighbours. Its order is three.
 */
export function calderonRule(shape: readonly Curve[], counts: readonly number[]): Discretization {
  const [grid, ahead, behind] = [0, SHIFT, -SHIFT].map((offset) => gridOn(shape, counts, offset));
  const [breaks, ...shiftedBreaks] = [0, SHIFT, -SHIFT].map((offset) => gridOn(shape, counts, offset - 0.5));
  const targets: readonly Grid[] = [ahead, behind];
  const forks = [circulant(grid, [1 / 12, 5 / 12, 0]), circulant(grid, [0, 5 / 12, 1 / 12])];
  const lookAround = circulant(grid, [1 / 24, 22 / 24, 1 / 24]);
  const difference = circulant(grid, [0, -1, 1]);
  const mass = circulant(grid, [1 / 9, 7 / 9, 1 / 9]);
  const perLength = grid.weight.map((weight) => 1 / weight);

  const onRows = (stencil: Stencil, matrix: ComplexMatrix): ComplexMatrix => applyStencil(grid, stencil, matrix);
  const onColumns = (stencil: Stencil, matrix: ComplexMatrix): ComplexMatrix =>
    transpose(onRows(stencil, transpose(matrix)));
  /** Tests a displacement, given on both grids of targets. */
  const fork = (sides: readonly ComplexMatrix[]): ComplexMatrix =>
    linearCombination(...sides.map((matrix, side) => [ONE, onRows(forks[side], matrix)] as const));
  /** Tests a traction, which it overwrites. */
  const ziggurat = (sides: readonly ComplexMatrix[]): ComplexMatrix =>
    scaleRows(
      onRows(lookAround, fork(sides.map((matrix, side) => scaleRows(matrix, targets[side].weight)))),
      perLength,
    );
  const ofTraction = (matrix: ComplexMatrix): ComplexMatrix => scaleColumns(matrix, grid.weight);
  const ofDisplacement = (matrix: ComplexMatrix): ComplexMatrix => onColumns(lookAround, ofTraction(matrix));

  return {
    grid,
    mass: {
      displacement: mass,
      traction: (i) => mass(i).map(([j, weight]) => [j, weight * grid.weight[j] * perLength[i]] as const),
    },
    nodal: (displacement) => onRows(lookAround, displacement),
    test(waves): ElasticTraces {
      const sides = targets.map(waves);
      return {
        displacement: fork(sides.map(({ displacement }) => displacement)),
        traction: ziggurat(sides.map(({ traction }) => traction)),
      };
    },
    operators(medium, side, names): Operators {
      const quadrature = { reach: reachOn(grid, side) };
      const atNodes = kernelsOf(names).filter((name) => name !== "principal");
      const sides = targets.map((nodes) => assemble(medium, atNodes, nodes, grid, quadrature));
      const build: Record<OperatorName, () => ComplexMatrix> = {
        single: () => ofTraction(fork(sides.map(({ single }) => single))),
        double: () => ofDisplacement(fork(sides.map(({ double }) => double))),
        adjoint: () => ofTraction(ziggurat(sides.map(({ adjoint }) => adjoint))),
        hypersingular(): ComplexMatrix {
          const kernel = fork(
            shiftedBreaks.map((nodes) => assemble(medium, ["principal"], nodes, breaks, quadrature).principal),
          );
          return linearCombination(
            [ONE, scaleRows(onRows(difference, onColumns(difference, kernel)), perLength)],
            [ONE, ofDisplacement(ziggurat(sides.map(({ remainder }) => remainder)))],
          );
        },
      };
      return Object.fromEntries(names.map((name) => [name, build[name]()]));
    },
  };
}
