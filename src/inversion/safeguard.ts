import { addScaled, dot } from "../numerics/vector.js";
import { type Fit, fitAt } from "./data/fit.js";
import { descentAcross } from "./data/normal-equations.js";
import type { Weighting } from "./data/weighting.js";
import { clearOfContact } from "./penalties/self-contact.js";
import type { StepProblem } from "./step-problem.js";
import type { Unknowns } from "./unknowns/unknowns.js";

/** A fit and the problem linearized at it. */
export interface Position {
  readonly unknowns: Unknowns;
  readonly fit: Fit;
  readonly problem: StepProblem;
  readonly weighting: Weighting;
}

const STEP_LENGTHS: readonly number[] = [1, 0.5, 0.25, 0.1, 0.03, 0.01];

/**
 * The longest fraction of a step that gives a valid shape and a lower objective, if any does. A step that gives no
 * valid shape is first bent away from self-contact.
 *
 * Many sets of parameters give nearly one shape, so the objective has narrow curved valleys. A step that gains less
 * than half of its promise gets a second-order correction (Fletcher 1982), which takes it back to the valley's floor.
 */
export function safeguard(
  { unknowns, fit, problem, weighting }: Position,
  proposed: Float64Array,
  weight: number | undefined,
): Fit | undefined {
  const full = fitAt(unknowns, fit.selection, addScaled(fit.parameters, 1, proposed));
  const step = full ? proposed : clearOfContact(unknowns.gaps(fit.parameters), problem, proposed, weight);
  const pull = problem.setting.penalizes === "shape" ? (weight ?? 0) : 0;
  const penalty = (parameters: Float64Array): number => pull && pull * problem.penalty.value(parameters);
  const objective = (trial: Fit | undefined): number =>
    trial ? weighting.cost(trial) + penalty(trial.parameters) : Infinity;
  const [cost, before, image] = [weighting.cost(fit), objective(fit), problem.applyGram(step)];
  for (const length of STEP_LENGTHS) {
    const isTried = length === 1 && step === proposed;
    const trial = isTried ? full : fitAt(unknowns, fit.selection, addScaled(fit.parameters, length, step));
    if (!trial) continue;
    const promised =
      cost - 2 * length * dot(problem.descent, step) + length ** 2 * dot(step, image) + penalty(trial.parameters);
    const reached = objective(trial);
    if (weight !== undefined && reached > (before + promised) / 2 + 0.1 * problem.setting.variance) {
      const surplus = addScaled(descentAcross(fit, trial, weighting), -1, addScaled(problem.descent, -length, image));
      const corrected = fitAt(
        unknowns,
        fit.selection,
        addScaled(trial.parameters, 1, problem.solveSystem(weight, surplus)),
      );
      if (objective(corrected) < Math.min(before, reached)) return corrected;
    }
    if (reached < before) return trial;
  }
  return undefined;
}

/** The longest fraction of a step that gives a valid shape, whatever its misfit. */
export function firstValid({ unknowns, fit }: Position, step: Float64Array): Fit | undefined {
  for (const length of STEP_LENGTHS) {
    const trial = fitAt(unknowns, fit.selection, addScaled(fit.parameters, length, step));
    if (trial) return trial;
  }
  return undefined;
}
