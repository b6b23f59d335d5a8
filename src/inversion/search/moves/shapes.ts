import { median, norm } from "../../../numerics/vector.js";
import { shapeOf, withShape } from "../../../scattering/scene.js";
import { thinned, wavenumberOf } from "../../data/selection.js";
import { waveVectors } from "../../imaging/paths.js";
import type { ObstacleFit } from "../obstacle-fit.js";
import { admitted, familiesFor } from "../obstacle-fit.js";
import type { Move, Proposals } from "../plan.js";
import { leavesSignal } from "../ranking.js";
import { byRoughFit } from "../rough-fit.js";
import { MOVE } from "../tuning.js";

// Moves that keep the bodies and their materials.

/** Whether all the bodies lie well within their family; undefined if it cannot tell. */
function suffices<Body>({ scene, shapes: { family } }: ObstacleFit<Body>): boolean | undefined {
  return family.suffices && shapeOf(scene).every(family.suffices);
}

/** A family that is strained leaves a map too uneven to go on from, so the next one starts afresh from balls. */
export const widerFamily = <Body>(): Move<Body> => ({
  when: "always",
  *propose(from, { task }): Proposals<Body> {
    const [families, { bodyOf, ballOf }] = [familiesFor(task), task.geometry];
    const family = families[families.indexOf(from.shapes.family) + 1];
    if (family && suffices(from) === false)
      yield {
        scene: withShape(
          from.scene,
          shapeOf(from.scene).map((body) => bodyOf(ballOf(body))),
        ),
        family,
      };
  },
});

/** Lets the evidence choose the family. */
export const otherFamilies = <Body>(): Move<Body> => ({
  when: "finally",
  *propose(from, { task, fits }): Proposals<Body> {
    if (suffices(from) === false || (suffices(from) && !leavesSignal(from))) return;
    for (const family of familiesFor(task).slice(1))
      if (family !== from.shapes.family) yield { scene: from.scene, family, fittedUpTo: Infinity, rival: fits[0] };
  },
});

/** Spreads the parameter evenly again, which a long way from the start has bunched. */
export const reparametrize = <Body>(): Move<Body> => ({
  when: "stalled",
  *propose({ scene }, { task: { geometry } }): Proposals<Body> {
    if (geometry.reparametrize)
      yield { scene: withShape(scene, shapeOf(scene).map(geometry.reparametrize)), fittedUpTo: Infinity };
  },
});

/** Tries other bodies in the place of each, those first that fit best as they are. */
export const reshape = <Body>(): Move<Body> => ({
  when: "stalled",
  *propose({ scene }, search): Proposals<Body> {
    const { task } = search;
    const [{ geometry, selection }, shape] = [task, shapeOf(scene)];
    const scenes = shape.flatMap((body, part) => {
      const { centre } = geometry.ballOf(body);
      const vectors = waveVectors(thinned(selection.bands[0], MOVE.looks), centre);
      const looks = Array.from({ length: vectors.length / centre.length }, (_, at) =>
        Array.from(vectors.subarray(at * centre.length, (at + 1) * centre.length)),
      )
        .filter((look) => norm(look) > 0)
        .map((look) => look.map((value) => value / norm(look)));
      return geometry.variants?.(body, looks).map((each) => withShape(scene, shape.with(part, each))) ?? [];
    });
    for (const each of (yield* byRoughFit(search, scenes)).slice(0, MOVE.tries)) yield { scene: each.scene };
  },
});

/** Moves a face by half a wavelength, which leaves its echo much as it was: a descent cannot cross from one to the other. */
export const shiftFace = <Body>(): Move<Body> => ({
  when: "stalled",
  *propose({ scene, fit }, search): Proposals<Body> {
    const [{ geometry, selection }, shape] = [search.task, shapeOf(scene)];
    const distance = Math.PI / median(selection.bands.map(wavenumberOf));
    // A body that is smaller than that has no face of its own.
    const scenes = shape.flatMap((body, part) =>
      geometry.ballOf(body).radius > distance
        ? (geometry.shiftedFaces?.(body, distance).map((each) => withShape(scene, shape.with(part, each))) ?? [])
        : [],
    );
    for (const each of (yield* byRoughFit(search, shape.length > MOVE.mostRetried ? [] : scenes)).slice(
      0,
      2 * MOVE.tries,
    ))
      if (each.misfit < MOVE.shiftHandicap * fit.misfit) yield { scene: each.scene, fittedUpTo: Infinity };
  },
});

/** Cuts a body back to its core where it has grown a tail, which it does to stand in for a neighbour that came later. */
export const trim = <Body>(): Move<Body> => ({
  when: "always",
  *propose({ scene }, { task }): Proposals<Body> {
    const { girthOf, split, bodyOf } = task.geometry;
    const cores = shapeOf(scene).map((body) =>
      scene.parts.length > 1 && girthOf?.(body) ? split?.(body)[0] : undefined,
    );
    const trimmed =
      cores.some(Boolean) &&
      admitted(
        task,
        withShape(
          scene,
          shapeOf(scene).map((body, part) => (cores[part] ? bodyOf(cores[part]) : body)),
        ),
      );
    if (trimmed) yield { scene: trimmed };
  },
});
