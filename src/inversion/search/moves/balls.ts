import { addScaled } from "../../../numerics/vector.js";
import type { Scene } from "../../../scattering/scene.js";
import { holderOf } from "../../../scattering/scene.js";
import { behind } from "../../data/fit.js";
import { valueCount } from "../../data/selection.js";
import { areAlike } from "../balls/dictionary.js";
import type { Probe } from "../balls/probe.js";
import { ballsOf, withBall } from "../balls/pursuit.js";
import type { ScannedBall } from "../balls/scan.js";
import { ballsInView, ballsNear, byFamilyInTurn } from "../balls/scan.js";
import { arranged } from "../obstacle-fit.js";
import type { Move, Proposals, Searching } from "../plan.js";
import { roughFit } from "../rough-fit.js";
import { BUDGET, MOVE, SCAN } from "../tuning.js";
import { without } from "./count.js";

// Moves that scan for a ball among the other bodies. The fit's data must be the dictionary's.

/** Adds the ball that explains most of the residual. */
export const addBall = <Body>(probe: Probe<Body>): Move<Body> => ({
  when: "stalled",
  *propose({ scene, fit }, { task, run }): Proposals<Body> {
    const dictionary = probe.dictionary();
    const bands = behind(fit);
    const values = valueCount(fit.selection);
    run.work += SCAN.anchors * BUDGET.scan;
    const balls = ballsInView(dictionary, {
      bands,
      makeups: dictionary.plain,
      isShaded: scene.parts.length > 2,
      avoid: ballsOf(task, scene),
    });
    for (const ball of balls.slice(0, MOVE.tries)) {
      const larger =
        ball.share > Math.min(SCAN.significant / values, MOVE.worthAdding) && withBall(dictionary, scene, ball);
      if (larger) yield { scene: larger, branchesWithin: MOVE.addedBranches };
    }
  },
});

/** The field of some of the parts by themselves, on the fit's data. */
function fieldsOf<Body>(
  search: Searching<Body>,
  scene: Scene<Body>,
  parts: readonly number[],
): readonly Float64Array[] | undefined {
  const { task } = search;
  const alone = arranged(task, { ...scene, parts: parts.map((part) => scene.parts[part]) });
  const bands = task.selection.bands.map((band) => ({ ...band, incident: undefined }));
  return alone && roughFit(search, alone, { ...task.selection, bands, outliers: "keep" })?.evaluation.fields;
}

/**
 * Puts a ball of another makeup in place of a body and all that it holds. Only the body's own field is taken out of
 * the prediction: what it exchanges with the others will be much the same.
 */
export const exchange = <Body>(probe: Probe<Body>): Move<Body> => ({
  when: "stalled",
  *propose({ scene, fit }, search): Proposals<Body> {
    const { task } = search;
    const dictionary = probe.dictionary();
    const outermost = [...scene.parts.keys()].filter(
      (part) => holderOf(scene, part, (holder) => holder < scene.parts.length) === undefined,
    );
    const options: { rest: Scene<Body>; ball: ScannedBall; rank: number }[] = [];
    const better: { gone: number[]; ball: ScannedBall }[] = [];
    for (const part of outermost) {
      const gone = [...scene.parts.keys()].filter(
        (other) => other === part || holderOf(scene, other, (holder) => holder === part) !== undefined,
      );
      const [rest, own] = [without(scene, gone), fieldsOf(search, scene, gone)];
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
      search.run.work += BUDGET.scan;
      const balls = byFamilyInTurn(
        ballsNear(dictionary, task.geometry.ballOf(scene.parts[part].body).centre, scan).filter(
          ({ share }) => share > 0,
        ),
      );
      // A fresh ball of the same kind only mends a shape that has been bent, which is the rarer fault.
      const alike = balls.filter(({ makeup }) => areAlike(task, makeup, present));
      const others = balls.filter((ball) => !alike.includes(ball));
      if (others[0] === balls[0] && others[0]) better.push({ gone, ball: others[0] });
      const tries = outermost.length > 1 ? MOVE.tries : 2 * MOVE.tries;
      const chosen = [...others.slice(0, 2), ...alike.slice(0, 1), ...others.slice(2)].slice(0, tries);
      options.push(
        ...chosen.map((ball, rank) => ({
          rest,
          ball,
          rank: rank + MOVE.placesOfShare * (1 - ball.share / balls[0].share),
        })),
      );
      yield;
    }
    // Bodies are often of one material, which the first scans have then missed in all of them.
    const renewed = better.reduce<Scene<Body> | undefined>(
      (each, { ball }) => each && withBall(dictionary, each, ball),
      without(
        scene,
        better.flatMap(({ gone }) => gone),
      ),
    );
    if (renewed && better.length > 1) yield { scene: renewed };
    for (const { rest, ball } of options.sort((a, b) => a.rank - b.rank)) {
      const changed = withBall(dictionary, rest, ball);
      if (changed) yield { scene: changed };
    }
  },
});
