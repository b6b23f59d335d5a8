import { distanceBetween } from "../../../geometry/lattice.js";
import { addScaled, minimumBy } from "../../../numerics/vector.js";
import type { Material, Scene } from "../../../scattering/scene.js";
import { materialsOf, partsMadeOf } from "../../../scattering/scene.js";
import { fitAt } from "../../data/fit.js";
import { unexplained } from "../../data/structure.js";
import { Posterior } from "../../posterior.js";
import { asComplex } from "../../unknowns/material-block.js";
import { differInEstimates, isPhysical, lossMoves, replaced, unknownIn } from "../losses.js";
import type { ObstacleFit, ObstacleTask } from "../obstacle-fit.js";
import { unknownsOf } from "../obstacle-fit.js";
import type { Move, Proposals } from "../plan.js";
import { costOfScene, hasStalled, systematicData } from "../ranking.js";
import { MOVE, RESIDUAL } from "../tuning.js";

// The scenes that differ from one in what is estimated of its materials.

/** With the bodies that share values each having their own; with all alike materials made one; and with the nearest two. */
function* sharingMoves<Body>(scene: Scene<Body>): Generator<Scene<Body>> {
  const estimated = materialsOf(scene).filter(({ unknown }) => unknown);
  for (const material of estimated) {
    const parts = scene.parts.map((part) =>
      part.material === material ? { ...part, material: { ...material } } : part,
    );
    if (partsMadeOf(scene, material).length > 1) yield { ...scene, parts };
    const alike = estimated.filter((other) => differInEstimates(material, other));
    if (alike[0] !== material || alike.length < 2) continue;
    const joined = (group: readonly Material[]): Scene<Body> =>
      group.reduce((each, other) => replaced(each, other, group[group.length >> 1]), scene);
    const logarithmsOf = (each: Material): number[] =>
      unknownIn(each).map(([key]) => Math.log(asComplex(each.parameters[key]).re));
    const sorted = alike.toSorted((a, b) => logarithmsOf(a)[0] - logarithmsOf(b)[0]);
    yield joined(sorted);
    const neighbours = sorted.slice(1).map((each, at) => [sorted[at], each]);
    if (alike.length > 2)
      yield joined(minimumBy(neighbours, ([a, b]) => distanceBetween(logarithmsOf(a), logarithmsOf(b))));
  }
}

/** The moves of the materials that promise a more likely fit by their linearization, the most promising first. */
function* promisingMaterials<Body>(
  task: ObstacleTask<Body>,
  found: ObstacleFit<Body>,
): Generator<undefined, Scene<Body>[]> {
  const {
    leg,
    chosen,
    scene,
    shapes,
    posterior,
    fit: { parameters },
  } = found;
  const promises: { start: Scene<Body>; gain: number }[] = [];
  for (const start of [...lossMoves(scene), ...sharingMoves(scene)]) {
    const unknowns = unknownsOf(task, shapes, start, leg.accuracy);
    // The shapes keep their very parameters, which a fresh approximation would not give.
    const at = unknowns.parametersOf();
    at?.set(parameters.subarray(0, shapes.modes.length));
    const fit = at && fitAt(unknowns, leg.selection, at);
    yield;
    if (!fit) continue;
    const moved = new Posterior({ leg: { ...leg, unknowns }, fit, chosen });
    const [before, after] = [
      { posterior, scene },
      { posterior: moved, scene: start },
    ].map(
      (each) => each.posterior.promisedScore(posterior.redundancy) + costOfScene(each.scene, systematicData([found])),
    );
    if (after < before && isPhysical(task, unknowns.sceneOf(addScaled(fit.parameters, 1, moved.stepToMean))))
      promises.push({ start, gain: before - after });
  }
  return promises.sort((a, b) => b.gain - a.gain).map(({ start }) => start);
}

/** Frees losses and values, or shares and drops them, once the outside of the scene is right. */
export const reviseValues = <Body>(): Move<Body> => ({
  when: "always",
  *propose(from, { task }): Proposals<Body> {
    const starts =
      unexplained(from.fit) < RESIDUAL.roughlyRight + (task.noise ?? 0) || !hasStalled(from)
        ? yield* promisingMaterials(task, from)
        : [];
    for (const scene of starts.slice(0, MOVE.revisions))
      yield { scene, family: from.shapes.family, fittedUpTo: Infinity };
  },
});
