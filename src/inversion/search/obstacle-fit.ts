import { clamp, largest } from "../../numerics/vector.js";
import { Basis } from "../bodies/basis.js";
import type { Family } from "../bodies/space.js";
import { changeOfPrediction, fitAt } from "../data/fit.js";
import { wavenumberOf } from "../data/selection.js";
import { Posterior } from "../posterior.js";
import type { LegPlan, Outcome, Run } from "../run.js";
import type { ObstacleUnknowns } from "../unknowns/obstacle-unknowns.js";
import type { Estimate } from "../unknowns/physics.js";
import type { ObstacleTask, Steps } from "./task.js";

// What every way of fitting obstacles shares.

export interface ObstacleFit<Body> {
  readonly outcome: Outcome<readonly Body[]>;
  readonly estimate: Estimate<Body>;
  readonly unknowns: ObstacleUnknowns<Body>;
  readonly posterior: Posterior;
}

export function obstacleFit<Body>(
  unknowns: ObstacleUnknowns<Body>,
  outcome: Outcome<readonly Body[]>,
): ObstacleFit<Body> {
  return {
    outcome,
    unknowns,
    estimate: unknowns.estimateOf(outcome.fit.parameters),
    posterior: new Posterior(outcome),
  };
}

/** With as many modes as the highest frequency calls for. */
export function basisFor<Body>(
  { space, selection, modes }: ObstacleTask<Body>,
  family: Family<Body>,
  shape: readonly Body[],
): Basis<Body> {
  const k = largest(selection.bands.map(wavenumberOf));
  const scales = shape.map((body) => {
    const { radius } = space.ballOf(body);
    return {
      size: radius,
      modes: family.modesOf?.(body) ?? modes ?? space.modesFor(k * (space.girthOf?.(body) ?? radius)),
    };
  });
  return new Basis(space, family, scales);
}

/** The solver's accuracy for a fit of all the data. */
export function finalAccuracy<Body>({ noise = 1e-2, space: { accuracy } }: ObstacleTask<Body>): number {
  return clamp(accuracy.ofNoise * noise, accuracy.finest, accuracy.loosest);
}

/** A leg with the task's strategy on its samples. */
export function obstacleLeg<Body>(
  run: Run,
  { selection, strategy, noise }: ObstacleTask<Body>,
  unknowns: ObstacleUnknowns<Body>,
  plan: Pick<LegPlan<unknown>, "stage" | "start" | "carried" | "stop" | "until">,
): Steps<readonly Body[], Outcome<readonly Body[]> | undefined> {
  const shapeOf = (parameters: ArrayLike<number>): Body[] => unknowns.basis.shape(Float64Array.from(parameters));
  return run.leg({ ...plan, unknowns, selection, strategy, noise, accuracy: unknowns.resolution.accuracy, shapeOf });
}

/** The relative change of the prediction on a finer grid. */
export function discretizationError<Body>({ unknowns, outcome: { fit } }: ObstacleFit<Body>): number {
  const finer = { ...unknowns.resolution, refinement: 1.4, nodeLimit: 3 * unknowns.basis.space.nodeLimit };
  return changeOfPrediction(fit, fitAt(unknowns.at(finer), fit.selection, fit.parameters));
}
