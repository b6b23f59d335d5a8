import type { BodySpace } from "../bodies/space.js";
import type { Selection } from "../data/selection.js";
import type { Step } from "../run.js";
import type { Strategy } from "../strategies/strategy.js";
import type { Physics } from "../unknowns/physics.js";
import { Rig } from "../unknowns/rig.js";

/** The data and how to fit it, whatever the scatterer. */
export interface Task {
  readonly selection: Selection;
  /** The samples for the first guess: the same for every strategy. */
  readonly startSelection: Selection;
  readonly strategy: Strategy;
  readonly noise?: number;
  /** Whether the errors of the rig are unknown. */
  readonly estimatesRig: boolean;
}

/** With `estimatesRig` a whole turntable; without, only gains. */
export function rigFor({ selection: { bands }, estimatesRig }: Task): Rig {
  return new Rig(
    bands.map(({ experiment }) => experiment.wavenumber),
    estimatesRig && bands[0].experiment.dimension === 2,
  );
}

export interface ObstacleTask<Body> extends Task {
  readonly space: BodySpace<Body>;
  /** The models to choose from. */
  readonly candidates: readonly Physics<Body>[];
  readonly initial?: readonly Body[];
  readonly modes?: number;
}

/** Work that yields its iterates. Between them it may yield nothing, to give the event loop a turn. */
export type Steps<Shape, Result> = Generator<Step<Shape> | undefined, Result>;

/** Does the work without showing its iterates. */
export function* silently<Result>(steps: Steps<unknown, Result>): Generator<undefined, Result> {
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    yield;
  }
}
