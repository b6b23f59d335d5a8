import { largest, minimumBy } from "../../../numerics/vector.js";
import type { Material, Part, Scene } from "../../../scattering/scene.js";
import { shapeOf } from "../../../scattering/scene.js";
import { unexplained } from "../../data/structure.js";
import type { ObstacleTask } from "../obstacle-fit.js";
import { admitted, byRoughFit, mayMix } from "../obstacle-fit.js";
import type { Move, Proposal, Proposals } from "../plan.js";
import { MOVE } from "../tuning.js";

// Moves that change the number of bodies.

/** Without a part. What it held is then held by what held it. */
export const without = <Body>(scene: Scene<Body>, gone: readonly number[]): Scene<Body> => ({
  ...scene,
  parts: scene.parts.filter((_, part) => !gone.includes(part)),
});

function* admittedOf<Body>(task: ObstacleTask<Body>, scenes: Iterable<Scene<Body>>): Generator<Proposal<Body>> {
  for (const scene of scenes) {
    const placed = scene.parts.length > 0 && admitted(task, scene);
    if (placed) yield { scene: placed };
  }
}

/** Drops the smallest body if it is tiny. */
export const dropSpeck = <Body>(): Move<Body> => ({
  when: "always",
  propose({ scene }, { task }): Proposals<Body> {
    const radii = shapeOf(scene).map((body) => task.geometry.ballOf(body).radius);
    const smallest = radii.indexOf(Math.min(...radii));
    return admittedOf(task, radii[smallest] < MOVE.vanishing * largest(radii) ? [without(scene, [smallest])] : []);
  },
});

/** Drops a body that is hardly missed: it may have stood in for a fault of the others that has since been mended. */
export const dropFaint = <Body>(): Move<Body> => ({
  when: "always",
  *propose({ scene, fit }, { task }): Proposals<Body> {
    const fewer = [
      ...admittedOf(
        task,
        scene.parts.map((_, part) => without(scene, [part])),
      ),
    ].map((each) => each.scene);
    const bar = Math.hypot(MOVE.faintFactor * fit.misfit, (MOVE.faintShare * fit.misfit) / unexplained(fit));
    for (const { scene: smaller, misfit } of (yield* byRoughFit(task, fewer)).slice(0, 2))
      if (misfit < bar) yield { scene: smaller, fittedUpTo: Infinity, by: "drop" } as Proposal<Body>;
  },
});

/** Merges two bodies that touch: one body in two pieces can leave nothing but noise. */
export const merge = <Body>(): Move<Body> => ({
  when: "always",
  *propose({ scene }, { task }): Proposals<Body> {
    const { parts } = scene;
    const radiusOf = ({ body }: Part<Body>): number => task.geometry.ballOf(body).radius;
    for (const [i, part] of parts.entries()) {
      for (const [j, other] of parts.slice(0, i).entries()) {
        const body = part.inside === other.inside && task.geometry.merge?.(part.body, other.body);
        const larger = minimumBy([other, part], (each) => -radiusOf(each));
        if (body) yield* admittedOf(task, [without({ ...scene, parts: parts.with(j, { ...larger, body }) }, [i])]);
      }
    }
  },
});

/** Puts balls in place of a body that has room for several. */
export const split = <Body>(): Move<Body> => ({
  when: "stalled",
  *propose({ scene, fit }, { task }): Proposals<Body> {
    for (const [index, { body, material }] of unexplained(fit) > MOVE.unsplit ? scene.parts.entries() : []) {
      const own = (): Material => (material.unknown && mayMix(task) ? { ...material } : material);
      const parts =
        task.geometry.split?.(body)?.map((ball) => ({ body: task.geometry.bodyOf(ball), material: own() })) ?? [];
      // Two of three obstacles fit worse than one body round them all, so splitting twice would not get there.
      for (const count of new Set(parts.length > 0 ? [2, parts.length] : []))
        yield* admittedOf(task, [{ ...scene, parts: scene.parts.toSpliced(index, 1, ...parts.slice(0, count)) }]);
    }
  },
});

/** Gives a penetrable body a core, of the materials that fit best in its middle. */
export const nest = <Body>(): Move<Body> => ({
  when: "stalled",
  *propose({ scene }, { task }): Proposals<Body> {
    const { geometry, candidates } = task;
    const cored = scene.parts.flatMap(({ body }, part) => {
      const { centre, radius } = geometry.ballOf(body);
      const core = geometry.bodyOf({ centre, radius: MOVE.core * radius });
      const materials = scene.parts.some(({ inside }) => inside === part) ? [] : candidates.flat();
      return materials.map((material) => ({
        ...scene,
        parts: [...scene.parts, { body: core, material: material.unknown ? { ...material } : material }],
      }));
    });
    const ranked = yield* byRoughFit(
      task,
      [...admittedOf(task, cored)].map((each) => each.scene),
    );
    for (const each of ranked.slice(0, MOVE.tries)) yield { scene: each.scene, by: "nest" } as Proposal<Body>;
  },
});
