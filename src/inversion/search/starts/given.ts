import { shapeOf, withShape } from "../../../scattering/scene.js";
import { stagesFor } from "../descend.js";
import { familiesFor } from "../obstacle-fit.js";
import type { Proposals, Searching } from "../plan.js";
import { byRoughFit } from "../rough-fit.js";

/** The user's first guess, under each guess at its materials. */
export function* givenScenes<Body>({ task: { initial = [] } }: Searching<Body>): Proposals<Body> {
  for (const scene of initial) yield { scene, isInsistent: initial.length === 1 };
}

/** A given start is the only one, and forward samples can mislead: it is fitted without stages too, in each family. */
export function* givenWithoutStages<Body>({ task, fits }: Searching<Body>): Proposals<Body> {
  const [given] = task.initial ?? [];
  const scene = withShape(fits[0]?.scene ?? given, shapeOf(given));
  for (const family of familiesFor(task).slice(stagesFor(task, { scene }).length > 0 ? 0 : 1))
    yield { scene: { ...scene, rig: undefined }, family, fittedUpTo: Infinity, isInsistent: true };
}

/** The given scenes that fit best as they are first. */
export function* closestGiven<Body>(search: Searching<Body>): Proposals<Body> {
  const { task } = search;
  for (const { scene } of yield* byRoughFit(search, task.initial ?? [])) yield { scene };
}
