import { descendLogarithmically } from "../../numerics/line-search.js";
import type { Iterate, LinearProblem, WeightRule } from "../parts.js";

/** Where the search for the most likely weight starts. */
export function firstWeight({ residual }: Pick<LinearProblem, "residual">, history: readonly Iterate[]): number {
  return history.at(-1)?.weight ?? 0.1 * residual;
}

export function mostLikelyWeight(problem: LinearProblem, history: readonly Iterate[]): number {
  const start = firstWeight(problem, history);
  return descendLogarithmically((weight) => problem.surprise(weight), start, problem.weightRange);
}

/** The weight under which the data is most probable (MacKay 1992). */
export function marginalLikelihood(): WeightRule {
  return { name: "marginal-likelihood", needsQuadraticPenalty: true, choose: mostLikelyWeight };
}
