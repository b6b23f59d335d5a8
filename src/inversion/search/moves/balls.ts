import { addScaled, sum } from "../../../numerics/vector.js";
import type { Scene } from "../../../scattering/scene.js";
import { holderOf } from "../../../scattering/scene.js";
import { areAlike } from "../balls/dictionary.js";
import type { Probe } from "../balls/probe.js";
import { ballsOf, withBall } from "../balls/pursuit.js";
import type { ScannedBall } from "../balls/scan.js";
import { ballsInView, ballsNear } from "../balls/scan.js";
import type { ObstacleTask } from "../obstacle-fit.js";
import { arranged, roughFit } from "../obstacle-fit.js";
import type { Move, Proposal, Proposals } from "../plan.js";
import { MOVE, SCAN } from "../tuning.js";
import { without } from "./count.js";

// Moves that scan for a ball among the other bodies. The fit's data must be the dictionary's.

/** Adds the ball that explains most of the residual. */
export const addBall = <Body>(probe: Probe<Body>): Move<Body> => ({
  when: "stalled",
  *propose({ scene, fit }, { task }): Proposals<Body> {
    const dictionary = probe.dictionary();
    const bands = fit.bands.map(({ band, field }) => ({ ...band, incident: field }));
    const values = sum(bands.map((band) => band.values.length));
    const balls = ballsInView(dictionary, { bands, makeups: dictionary.plain, avoid: ballsOf(task, scene) });
    for (const ball of balls.slice(0, MOVE.tries)) {
      const larger =
        ball.explained > Math.min(SCAN.significant / values, MOVE.worthAdding) * ball.left &&
        withBall(dictionary, scene, ball);
      if (larger) yield { scene: larger, by: "addBall" } as Proposal<Body>;
    }
  },
});

/** The field of some of the parts by themselves, on the fit's data. */
function fieldsOf<Body>(
  task: ObstacleTask<Body>,
  scene: Scene<Body>,
  parts: readonly number[],
): readonly Float64Array[] | undefined {
  const alone = arranged(task, { ...scene, parts: parts.map((part) => scene.parts[part]) });
  const bands = task.selection.bands.map((band) => ({ ...band, incident: undefined }));
  return alone && roughFit(task, alone, { ...task.selection, bands, outliers: "keep" })?.evaluation.fields;
}

/**
 * Puts a ball of another makeup in place of a body and all that it holds. Only the body's own field is taken out of
 * the prediction: what it exchanges with the others will be much the same.
 */
export const exchange = <Body>(probe: Probe<Body>): Move<Body> => ({
  when: "stalled",
  *propose({ scene, fit }, { task }): Proposals<Body> {
    const dictionary = probe.dictionary();
    const outermost = [...scene.parts.keys()].filter(
      (part) => holderOf(scene, part, (holder) => holder < scene.parts.length) === undefined,
    );
    const options: { rest: Scene<Body>; ball: ScannedBall; rank: number }[] = [];
    for (const part of outermost) {
      const gone = [...scene.parts.keys()].filter(
        (other) => other === part || holderOf(scene, other, (holder) => holder === part) !== undefined,
      );
      const [rest, own] = [without(scene, gone), fieldsOf(task, scene, gone)];
      if (!own) continue;
      const bands = fit.bands.map(({ band, field }, at) =>
        rest.parts.length > 0 ? { ...band, incident: addScaled(field, -1, own[at]) } : band,
      );
      const scan = {
        bands,
        makeups: outermost.length > 1 ? dictionary.plain : dictionary.withCores,
        avoid: ballsOf(task, rest),
      };
      const present = { layers: gone.map((each) => ({ material: scene.parts[each].material, share: 1 })) };
      const balls = ballsNear(dictionary, task.geometry.ballOf(scene.parts[part].body).centre, scan).filter(
        ({ explained }) => explained > 0,
      );
      // A fresh ball of the same kind only mends a shape that has been bent, which is the rarer fault.
      const [alike, others] = [true, false].map((wanted) =>
        balls.filter(({ makeup }) => areAlike(makeup, present) === wanted),
      );
      const tries = outermost.length > 1 ? MOVE.tries : 2 * MOVE.tries;
      const chosen = [...others.slice(0, 2), ...alike.slice(0, 1), ...others.slice(2)].slice(0, tries);
      options.push(
        ...chosen.map((ball, rank) => ({
          rest,
          ball,
          rank: rank + 3 * (1 - ball.explained / balls[0].explained) + ball.left / (ball.left + ball.explained),
        })),
      );
      yield;
    }
    for (const { rest, ball } of options.sort((a, b) => a.rank - b.rank)) {
      const changed = withBall(dictionary, rest, ball);
      if (changed) yield { scene: changed, by: "exchange" } as Proposal<Body>;
    }
  },
});
