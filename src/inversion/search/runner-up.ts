import { minimumBy } from "../../numerics/vector.js";
import type { Scene } from "../../scattering/scene.js";
import { madeOf } from "../../scattering/scene.js";
import type { Family } from "../shapes/geometry.js";
import { briefFit } from "./descend.js";
import type { Candidate, ObstacleFit, ObstacleTask } from "./obstacle-fit.js";

const ITERATIONS: number = 6;

/** A short, silent fit of another model from the leader's shape, with the guess at its material that fits best there. */
export function* runnerUp<Body>(
  task: ObstacleTask<Body>,
  family: Family<Body>,
  leader: Scene<Body>,
  candidate: Candidate,
): Generator<undefined, ObstacleFit<Body> | undefined> {
  if (candidate.length === 1) return yield* briefFit(task, madeOf(leader, candidate[0]), ITERATIONS, family);
  const unfitted: ObstacleFit<Body>[] = [];
  for (const material of candidate) {
    const fit = yield* briefFit(task, madeOf(leader, material), 0, family);
    if (fit) unfitted.push(fit);
  }
  const closest = minimumBy(unfitted, ({ fit }) => fit.misfit);
  return closest && (yield* briefFit(task, madeOf(leader, closest.scene.parts[0].material), ITERATIONS, family));
}
