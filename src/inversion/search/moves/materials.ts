import type { Material } from "../../../scattering/scene.js";
import { madeOf, materialsOf, shapeOf, withMaterial, withShape } from "../../../scattering/scene.js";
import { areAlike } from "../balls/dictionary.js";
import { briefFit } from "../descend.js";
import type { Candidate, ObstacleTask } from "../obstacle-fit.js";
import { admitted, byRoughFit, mayMix, modelsIn, optionsFor } from "../obstacle-fit.js";
import type { Move, Proposal, Proposals } from "../plan.js";
import { MOVE, ROUTE } from "../tuning.js";

// Moves that give a body another model, or a value from another basin, and keep its shape.

/** The options of a part, with more of their values where a ladder has them. */
function manyOptionsFor<Body>(task: ObstacleTask<Body>, part: number): Material[] {
  const isShort = (ladder: Candidate): boolean => ladder.length <= 2 * MOVE.rungs;
  const rungs = task.ladders.flatMap((ladder, at) =>
    isShort(ladder) ? task.candidates[at] : ladder.filter((_, rung) => rung % MOVE.rungs === 1),
  );
  return (task.stated ? optionsFor(task, part) : rungs).map((material) =>
    material.unknown ? { ...material } : material,
  );
}

/** Changes one body's material, to those first that fit best as they are. */
export const changeMaterial = <Body>(): Move<Body> => ({
  when: "stalled",
  *propose({ scene }, { task }): Proposals<Body> {
    const groups = mayMix(task) || task.stated ? scene.parts.map((_, part) => [part]) : [[...scene.parts.keys()]];
    const changed = groups.flatMap((parts) => {
      const present = { layers: [{ material: scene.parts[parts[0]].material, share: 1 }] };
      // A body of the wrong material has bent, so it starts again from its given shape.
      const given = task.initial?.[0].parts;
      const fresh = given
        ? withShape(
            scene,
            shapeOf(scene).map((body, part) => (parts.includes(part) ? given[part].body : body)),
          )
        : scene;
      const start = given && admitted(task, fresh) ? fresh : scene;
      return manyOptionsFor(task, parts[0])
        .filter((material) => !areAlike({ layers: [{ material, share: 1 }] }, present))
        .map((material) => withMaterial(start, parts, material));
    });
    for (const each of (yield* byRoughFit(task, changed)).slice(0, MOVE.tries * (groups.length + 1)))
      yield { scene: each.scene, by: "material" } as Proposal<Body>;
  },
});

/** Gives every other model a short fit from the best shape, for the list of models; and a route if it then leads. */
export const otherModels = <Body>(): Move<Body> => ({
  when: "finally",
  *propose(from, search): Proposals<Body> {
    const { task, asides } = search;
    const { scene } = from;
    if (task.stated || materialsOf(scene).length > 1) return;
    for (const candidate of task.candidates.filter(([{ model }]) => model !== modelsIn(scene))) {
      const guesses = candidate.map((material) => madeOf(scene, material));
      const [closest] = guesses.length > 1 ? (yield* byRoughFit(task, guesses)).map((each) => each.scene) : guesses;
      const fit = closest && (yield* briefFit(search, closest, ROUTE.briefSteps));
      if (!fit) continue;
      const [before, after] = search.scoresOf([from, fit]);
      if (after < before) yield { scene: fit.scene, fittedUpTo: Infinity };
      else asides.push(fit);
    }
  },
});
