import { fallingGeometrically } from "../numerics/line-search.js";
import { dot } from "../numerics/vector.js";
import type { Diagnostics } from "../result/comparison.js";
import { linearizeFit } from "./iterate.js";
import { DenseProblem } from "./linear-problem.js";
import type { Outcome } from "./run.js";

/** Undefined where the unknowns are too many for singular vectors. */
export function diagnose({ leg, fit, chosen }: Outcome<unknown>): Diagnostics | undefined {
  if (leg.unknowns.scatterer.matrixFree) return undefined;
  const { equations, penalty, setting } = linearizeFit(leg, fit, [chosen], "shape").problem;
  const problem = new DenseProblem(equations, penalty, { ...setting, reach: setting.reach.map(() => Infinity) });
  const [, highest] = problem.weightRange;
  const l_curve = fallingGeometrically(
    [1e-3 * problem.setting.variance, Math.max(1e-3 * highest, 10 * problem.setting.variance)],
    2,
  ).map((weight) => {
    const { residual, penalty } = problem.solve(weight);
    return { weight, misfit: Math.sqrt(residual), norm: Math.sqrt(penalty) };
  });
  // The data of the linear problem is the residual plus the Jacobian times the departure from a circle.
  const departure = problem.applyGram(fit.parameters.map((value, i) => (leg.unknowns.modes[i] ? value : 0)));
  const picard = problem.spectrum().map(({ value, coefficient, direction }) => ({
    singular_value: value,
    coefficient: Math.abs(coefficient + dot(direction, departure) / value),
  }));
  const weight = leg.strategy.method.penalizes === "shape" ? chosen.weight : undefined;
  return { l_curve, weight, picard, noise_floor: Math.sqrt(problem.residual / problem.dataCount) };
}
