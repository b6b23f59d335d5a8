import { addScaled, dot, minimumBy } from "../numerics/vector.js";
import { type Fit, fitAt, misfitOf } from "./data/fit.js";
import { descentAcross, normalEquations, type ResidualSummary } from "./data/normal-equations.js";
import { HELD_OUT, type Selection, WATCHED } from "./data/selection.js";
import { type Weighting, weigh } from "./data/weighting.js";
import { DenseProblem } from "./linear-problem.js";
import { implicitEquations } from "./matrix-free/equations.js";
import { KrylovProblem } from "./matrix-free/krylov-problem.js";
import type { Iterate, Method, Proposal, QuadraticPenalty } from "./parts.js";
import { safeguard } from "./safeguard.js";
import type { LinearSetting, StepProblem } from "./step-problem.js";
import type { Strategy } from "./strategy.js";
import type { Unknowns } from "./unknowns/unknowns.js";
import { firstWeight, mostLikelyWeight } from "./weights/marginal-likelihood.js";

/** A stretch of a run with one set of samples and one basis. */
export interface Leg {
  readonly unknowns: Unknowns;
  readonly selection: Selection;
  readonly strategy: Strategy;
  readonly noise?: number;
  /** The solver's relative error, below which a misfit means nothing. */
  readonly accuracy: number;
  /** How a proposed step is taken. Default `safeguard`. */
  readonly accept?: typeof safeguard;
  /** The iterations of the run before this leg. */
  readonly iterationsBefore: number;
}

/** The strategy's penalties at a fit, and the rest of what its linear problem needs beside the data. */
function priorsAt(
  leg: Leg,
  { parameters }: Fit,
  history: readonly Iterate[],
  penalizes: Method["penalizes"],
  { residual, redundancy, dataCount }: ResidualSummary,
): { penalties: readonly QuadraticPenalty[]; setting: LinearSetting } {
  const { unknowns, strategy, noise } = leg;
  const { modes, reach } = unknowns;
  const penalties = strategy.penalty.candidates({
    parameters,
    modes,
    jumps: (at) => unknowns.jumps(at),
    history,
    iterations: leg.iterationsBefore + history.length - 1,
  });
  // Whatever is not yet explained counts as noise, which keeps the early steps smooth. The penalty's share makes up
  // for the noise that the fit has absorbed.
  const { weight = 0, order } = history[history.length - 1];
  const absorbed =
    penalizes === "shape" ? weight * (penalties.find((penalty) => penalty.order === order)?.value(parameters) ?? 0) : 0;
  const unexplained = Math.max(residual * redundancy + Math.min(absorbed, residual), leg.accuracy ** 2);
  return { penalties, setting: { parameters, modes, penalizes, noise, reach, variance: unexplained / dataCount } };
}

function mostLikely<Problem extends StepProblem>(problems: readonly Problem[], history: readonly Iterate[]): Problem {
  const surprise = (problem: Problem): number => problem.surprise(mostLikelyWeight(problem, history));
  return problems.length > 1 ? minimumBy(problems, surprise) : problems[0];
}

/** The problem linearized at a fit, on dense matrices, under the most likely of the strategy's penalties. */
export function linearizeFit(
  leg: Leg,
  fit: Fit,
  history: readonly Iterate[],
  penalizes: Method["penalizes"],
): { problem: DenseProblem; weighting: Weighting } {
  const weighting = weigh(leg.strategy.dataTerm, fit);
  const equations = normalEquations(fit, weighting);
  const { penalties, setting } = priorsAt(leg, fit, history, penalizes, equations);
  const problems = penalties.map((penalty) => new DenseProblem(equations, penalty, setting));
  return { problem: mostLikely(problems, history), weighting };
}

/** The same, but with no matrix if the unknowns are too many for one. */
export function linearize(
  leg: Leg,
  fit: Fit,
  history: readonly Iterate[],
  penalizes: Method["penalizes"],
): { problem: StepProblem; weighting: Weighting } {
  if (!leg.unknowns.scatterer.matrixFree) return linearizeFit(leg, fit, history, penalizes);
  const weighting = weigh(leg.strategy.dataTerm, fit);
  const equations = implicitEquations(fit, weighting);
  const { penalties, setting } = priorsAt(leg, fit, history, penalizes, equations);
  const near = { weight: firstWeight(equations, history), order: history[history.length - 1].order };
  return { problem: mostLikely(KrylovProblem.under(penalties, equations, setting, near), history), weighting };
}

/** What is recorded of a fit. */
export function iterateOf(fit: Fit, details: Partial<Iterate>): Iterate {
  const heldOutMisfit = misfitOf(fit, WATCHED) ?? misfitOf(fit, HELD_OUT);
  return { ...details, parameters: Array.from(fit.parameters), misfit: fit.misfit, heldOutMisfit };
}

/**
 * The iterates that follow a history, whose last one has the given fit. It ends when no step lowers the objective.
 * Each depends on the history alone, so a run that resumes gives the same numbers as one that was never stopped.
 */
export function* iterate(leg: Leg, past: readonly Iterate[], start: Fit): Generator<{ iterate: Iterate; fit: Fit }> {
  const { method, weight: rule } = leg.strategy;
  const history = [...past];
  for (let fit = start; ; ) {
    const { problem, weighting } = linearize(leg, fit, history, method.penalizes);
    const outer = history.filter(({ provisional }) => !provisional);
    const { parameters } = fit;
    const { step, weight, provisional }: Proposal = method.propose({
      problem,
      history,
      chooseWeight: () => rule?.choose(problem, outer) ?? 0,
      descentAt(offset): Float64Array | undefined {
        const ahead = fitAt(leg.unknowns, leg.selection, addScaled(parameters, 1, offset));
        return ahead && descentAcross(ahead, ahead, weighting);
      },
    });
    const next = (leg.accept ?? safeguard)({ ...leg, fit, problem, weighting }, step, weight);
    if (!next) return;
    const pull = method.penalizes === "shape" ? (weight ?? 0) : 0;
    // With two loops, the stride that counts is the one from the last outer iterate.
    const move = addScaled(addScaled(parameters, 1, step), -1, outer[outer.length - 1].parameters);
    const stride = Math.sqrt(Math.max(0, dot(move, problem.applySystem(pull, move))) / problem.setting.variance);
    fit = next;
    history.push(iterateOf(fit, { weight, order: problem.penalty.order, stride, provisional }));
    yield { iterate: history[history.length - 1], fit };
  }
}
