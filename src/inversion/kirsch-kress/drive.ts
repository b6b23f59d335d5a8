import { addScaled } from "../../numerics/vector.js";
import type { AuxiliarySources } from "../../scattering/auxiliary-sources.js";
import { InputError } from "../../support/input-error.js";
import { fittedOnly } from "../data/selection.js";
import { DenseProblem } from "../linear-problem.js";
import type { AuxiliaryPlan, Differentiable, Method } from "../parts.js";
import type { Run } from "../run.js";
import { basisFor, finalAccuracy, type ObstacleFit, obstacleFit, obstacleLeg } from "../search/obstacle-fit.js";
import type { ObstacleTask, Steps } from "../search/task.js";
import { ObstacleUnknowns } from "../unknowns/obstacle-unknowns.js";
import type { Estimate } from "../unknowns/physics.js";
import { functionalAt } from "./functional.js";

const HALVINGS: number = 8;

/** The strategy's method, set to work on the functional of Kirsch and Kress in place of the misfit. */
function onFunctional<Body>(
  { strategy: { method, penalty, weight: rule }, selection, space }: ObstacleTask<Body>,
  { moving, weights }: AuxiliaryPlan,
  { basis, modes, reach }: ObstacleUnknowns<Body>,
  sourcesAbout: (shape: readonly Body[]) => AuxiliarySources<Body>,
): Method["propose"] {
  const bands = selection.bands.map(fittedOnly);
  return (context) => {
    const { history } = context;
    const [first, parameters] = [history[0], history[history.length - 1]].map((own) =>
      Float64Array.from(own.parameters),
    );
    const sources = sourcesAbout(basis.shape(moving ? parameters : first));
    const { value, linearize } = functionalAt(sources, bands, basis.shape(parameters), weights);
    const equations = linearize(basis.variations);
    const jumps = (at: Float64Array): Differentiable => basis.jumps(at);
    const [norm] = penalty.candidates({ parameters, modes, jumps, history, iterations: history.length - 1 });
    const setting = { parameters, modes, reach, penalizes: method.penalizes, variance: value / equations.dataCount };
    const problem = new DenseProblem(equations, norm, setting);
    const { step, weight } = method.propose({
      ...context,
      problem,
      chooseWeight: () => rule?.choose(problem, history) ?? 0,
    });
    for (let length = 1; length > 0.5 ** HALVINGS; length /= 2) {
      const shape = basis.shape(addScaled(parameters, length, step));
      if (
        space.admits(shape, []) &&
        sources.surround(shape) &&
        functionalAt(sources, bands, shape, weights).value < value
      ) {
        return { step: step.map((change) => length * change), weight };
      }
    }
    return { step: step.map(() => 0), weight };
  };
}

/** The steps need no forward solve. Each iterate gets one all the same, for its misfit and for the error bars. */
export function* driveKirschKress<Body>(
  run: Run,
  task: ObstacleTask<Body>,
  plan: AuxiliaryPlan,
  first: Estimate<Body>,
): Steps<readonly Body[], ObstacleFit<Body>> {
  const { space } = task;
  const family = space.families.find(({ name }) => name === task.strategy.basis) ?? space.families[0];
  const resolution = { accuracy: finalAccuracy(task), nodeLimit: space.nodeLimit };
  const unknowns = new ObstacleUnknowns(basisFor(task, family, first.shape), first.physics, resolution);
  const [start, place] = [unknowns.parametersOf(first), first.physics.create(first.material)?.auxiliarySources];
  if (start && place) {
    const propose = onFunctional(task, plan, unknowns, (shape) => place(shape, plan.placement));
    const strategy = { ...task.strategy, method: { ...task.strategy.method, propose } };
    const stage = plan.moving ? "moving sources" : "fixed sources";
    const outcome = yield* obstacleLeg(run, { ...task, strategy }, unknowns, {
      start,
      stage,
      stop: strategy.stop,
      until: 0.95,
    });
    if (outcome) return obstacleFit(unknowns, outcome);
  }
  throw new InputError(
    `the first guess cannot be solved as a ${family.label}`,
    "Give a rounder one, clear of the antennas",
  );
}
