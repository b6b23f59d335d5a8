import type { Curve } from "../../../geometry/curve.js";
import { gridOn } from "../../boundary/grid.js";
import { nodeCounts, withUnknowns } from "../../boundary/node-counts.js";
import type { Resolution } from "../../model.js";
import { factorImpenetrable, type Impenetrable } from "../conditions.js";
import type { Discretization } from "../discretization.js";
import type { Factored, Factorization } from "../elastic-model.js";
import type { ElasticMedium } from "../medium.js";
import { calderonRule } from "./calderon.js";
import { fixedOrderCounts } from "./fixed-order.js";
import { galerkin } from "./galerkin.js";
import { factorPotentials } from "./helmholtz-decomposition.js";
import { nystrom } from "./nystrom.js";

interface Solver {
  /** Of convergence; left out where that is spectral. */
  readonly order?: number;
  factor(shape: readonly Curve[], counts: readonly number[], medium: ElasticMedium, condition: Impenetrable): Factored;
}

const burtonMiller =
  (discretize: (shape: readonly Curve[], counts: readonly number[]) => Discretization): Solver["factor"] =>
  (shape, counts, medium, condition) => {
    const discretization = discretize(shape, counts);
    return { grid: discretization.grid, solve: factorImpenetrable(discretization, medium, condition) };
  };

export type SolverName = "nystrom" | "helmholtz" | "calderon" | "galerkin";

export const SOLVERS: Readonly<Record<SolverName, Solver>> = {
  nystrom: { factor: burtonMiller((shape, counts) => nystrom(gridOn(shape, counts))) },
  helmholtz: {
    factor(shape, counts, medium, condition): Factored {
      const grid = gridOn(shape, counts);
      return { grid, solve: factorPotentials(grid, medium, condition) };
    },
  },
  calderon: { order: 3, factor: burtonMiller(calderonRule) },
  galerkin: { order: 2, factor: burtonMiller((shape, counts) => galerkin(gridOn(shape, counts))) },
};

const AFFORDABLE: number = 256;

export function impenetrable(condition: Impenetrable, name: SolverName): Factorization {
  const { order, factor } = SOLVERS[name];
  return (shape, medium, experiment, resolution) => {
    const spectral = (finer: Resolution): number[] =>
      nodeCounts(shape, experiment, experiment.wavenumber, withUnknowns(finer, 4));
    return factor(
      shape,
      order ? fixedOrderCounts(order, AFFORDABLE, spectral, resolution) : spectral(resolution),
      medium,
      condition,
    );
  };
}
