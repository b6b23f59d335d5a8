import { minimumBy } from "../../numerics/vector.js";
import type { Family } from "../bodies/space.js";
import { Run } from "../run.js";
import type { Estimate, Physics } from "../unknowns/physics.js";
import { descend } from "./descend.js";
import type { ObstacleFit } from "./obstacle-fit.js";
import { type ObstacleTask, silently } from "./task.js";

const ITERATIONS: number = 6;

/** A short, silent fit of another model from the leader's shape, with the guess at its material that fits best there. */
export function* runnerUp<Body>(
  task: ObstacleTask<Body>,
  family: Family<Body>,
  leader: Estimate<Body>,
  physics: Physics<Body>,
): Generator<undefined, ObstacleFit<Body> | undefined> {
  const fitFrom = (
    material: readonly number[],
    maxIterations: number,
  ): Generator<undefined, ObstacleFit<Body> | undefined> =>
    silently(
      descend(new Run({ maxIterations }), task, {
        family,
        start: { ...leader, physics, material },
        staged: false,
        until: 1,
      }),
    );
  if (physics.guesses.length === 1) return yield* fitFrom(physics.guesses[0], ITERATIONS);
  const glances: ObstacleFit<Body>[] = [];
  for (const material of physics.guesses) {
    const fit = yield* fitFrom(material, 0);
    if (fit) glances.push(fit);
  }
  const closest = minimumBy(glances, ({ outcome }) => outcome.fit.misfit);
  return closest && (yield* fitFrom(closest.estimate.material, ITERATIONS));
}
