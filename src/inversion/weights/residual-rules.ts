import { bisectLogarithmically } from "../../numerics/line-search.js";
import type { LinearProblem, WeightRule } from "../parts.js";

/** The squared misfit to aim at: `wanted`, unless the linearization cannot go so far without fitting noise. */
export function reachable(problem: LinearProblem, wanted: number): number {
  const weight = Math.max(1e-5 * problem.residual, problem.weightRange[0]);
  const least = problem.solve(weight).residual;
  // So free a step has absorbed a share of the noise, which is given back; but a tenth of its gain is always allowed.
  const absorbed = problem.degreesOfFreedom(weight) / problem.dataCount;
  const floor = Math.min(least / Math.max(0.1, 1 - absorbed), least + 0.9 * (problem.residual - least));
  return Math.max(wanted, floor + 0.1 * (problem.residual - floor));
}

function weightThatLeaves(problem: LinearProblem, wanted: number): number {
  const target = reachable(problem, wanted);
  return bisectLogarithmically((weight) => problem.solve(weight).residual - target, problem.weightRange);
}

/** Morozov's principle on the linearized problem. Far from the data it asks only for `ratio` of the misfit. */
export function discrepancyWeight({ margin = 1, ratio = 0.3 }: { margin?: number; ratio?: number }): WeightRule {
  return {
    name: "discrepancy",
    choose: (problem) =>
      weightThatLeaves(problem, Math.max(margin ** 2 * problem.noiseResidual(), ratio ** 2 * problem.residual)),
  };
}

/** The step is to leave `ratio` of the misfit (Hanke 1997; Bagheri 2016, section 2.2). */
export function misfitRatio({ ratio = 0.6 }: { ratio?: number }): WeightRule {
  return {
    name: "ratio",
    requires: "step",
    choose: (problem) => weightThatLeaves(problem, ratio ** 2 * problem.residual),
  };
}
