import { minimumBy } from "../../numerics/vector.js";
import { InputError } from "../../support/input-error.js";
import { Basis } from "../bodies/basis.js";
import { fitAt } from "../data/fit.js";
import type { FrozenSchedule, StopRule } from "../parts.js";
import { NO_DESCENT, type Outcome, type Run } from "../run.js";
import { finalAccuracy, type ObstacleFit, obstacleFit, obstacleLeg } from "../search/obstacle-fit.js";
import type { ObstacleTask, Steps } from "../search/task.js";
import { ITERATION_LIMIT } from "../stops/rules.js";
import { ObstacleUnknowns } from "../unknowns/obstacle-unknowns.js";
import type { Estimate, Physics } from "../unknowns/physics.js";

/** Ends a leg at its limit, and goes on from the iterate that fitted best. */
function bestOf(iterations: number): StopRule {
  return {
    name: "iterations",
    check: (history) =>
      history.length > iterations
        ? { reason: ITERATION_LIMIT, chosen: minimumBy(history, ({ misfit }) => misfit) }
        : undefined,
  };
}

/** The parameters in a wider basis, whose functions begin with those of the narrower one. */
function widened<Body>(parameters: Float64Array, from: Basis<Body>, to: Basis<Body>): Float64Array {
  let next = 0;
  const ofShape = to.variations.flatMap((own, obstacle) =>
    own.map((_, index) => (index < from.variations[obstacle].length ? parameters[next++] : 0)),
  );
  return Float64Array.from([...ofShape, ...parameters.subarray(next)]);
}

/**
 * Runs a two-step method with a leg for each highest mode, until a stop rule other than a leg's limit fires. The
 * result's misfit and error bars come from the model's exact solver, wherever that can resolve the shape.
 */
export function* driveTwoStep<Body>(
  run: Run,
  task: ObstacleTask<Body>,
  schedule: FrozenSchedule,
  first: Estimate<Body>,
): Steps<readonly Body[], ObstacleFit<Body>> {
  const { space, selection, strategy, modes: highest = schedule.lastMode } = task;
  const family = space.families.find(({ name }) => name === "star") ?? space.families[0];
  const sizes = first.shape.map((body) => space.ballOf(body).radius);
  const resolution = { accuracy: finalAccuracy(task), nodeLimit: space.nodeLimit };
  const frozen: Physics<Body> = {
    ...first.physics,
    create: (material) => first.physics.create(material)?.frozen?.(schedule.solver),
  };
  const stop = [...strategy.stop.filter(({ name }) => name !== "iterations"), bestOf(schedule.iterations)];
  let last: { basis: Basis<Body>; outcome: Outcome<readonly Body[]> } | undefined;
  for (let modes = Math.min(schedule.firstMode, highest); modes <= highest && !(last && run.exhausted); modes++) {
    const basis = new Basis(
      space,
      family,
      sizes.map((size) => ({ size, modes })),
    );
    const unknowns = new ObstacleUnknowns(basis, frozen, resolution);
    const start = last ? widened(last.outcome.fit.parameters, last.basis, basis) : unknowns.parametersOf(first);
    const [stage, until] = [`two-step, modes up to ${modes}`, (0.95 * (modes + 1)) / (highest + 1)];
    const outcome: Outcome<readonly Body[]> | undefined =
      start && (yield* obstacleLeg(run, task, unknowns, { start, stage, stop, until }));
    if (!outcome) break;
    last = { basis, outcome };
    if (![ITERATION_LIMIT, NO_DESCENT].includes(outcome.reason)) break;
  }
  if (!last) throw new InputError("the first guess is not star-shaped", "Give a rounder one, clear of the antennas");
  // A shape that fits badly may be so ragged that digits which cannot matter would take minutes.
  const accuracy = Math.max(resolution.accuracy, space.accuracy.ofNoise * last.outcome.fit.misfit);
  const exact = new ObstacleUnknowns(last.basis, first.physics, { ...resolution, accuracy });
  const fit = fitAt(exact, selection, last.outcome.fit.parameters);
  const outcome = fit ? { ...last.outcome, fit, leg: { ...last.outcome.leg, unknowns: exact } } : last.outcome;
  return obstacleFit(exact, outcome);
}
