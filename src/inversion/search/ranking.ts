import type { Scene } from "../../scattering/scene.js";
import { materialsOf } from "../../scattering/scene.js";
import type { FitStatistics } from "../posterior.js";
import type { Outcome } from "../run.js";
import { ITERATION_LIMIT } from "../stops/rules.js";
import { MaterialBlock } from "../unknowns/material-block.js";
import type { ObstacleFit } from "./obstacle-fit.js";
import { modelsIn } from "./obstacle-fit.js";

/** What a further obstacle costs in score, beyond its parameters: it could have been anywhere. */
const OBSTACLE_COST: number = 15;
/** The same for a material value, whose prior is far wider than the linearization knows. */
const MATERIAL_COST: number = 9;
/** Where the residual is systematic, a further obstacle might only mimic it, so it must lower the misfit by a fifth. */
const SYSTEMATIC_COST: number = -2 * Math.log(0.8);

/** A second material, or a loss, must lower it by a tenth. */
const SYSTEMATIC_MATERIAL_COST: number = -2 * Math.log(0.9);

/** What a scene adds to a score by its obstacles and its materials. `systematic` is as `systematicData` gives it. */
export function costOfScene(scene: Scene<unknown>, systematic: number): number {
  const materials = materialsOf(scene);
  const losses = materials.flatMap(({ unknown = {} }) => Object.values(unknown)).filter((form) => form === "complex");
  return (
    (OBSTACLE_COST + SYSTEMATIC_COST * systematic) * scene.parts.length +
    MATERIAL_COST * new MaterialBlock(scene).modes.length +
    SYSTEMATIC_MATERIAL_COST * systematic * (materials.length - 1 + losses.length)
  );
}

/** Whether the residual holds more than noise. */
export function leavesSignal({ fit, leg, posterior }: Outcome<unknown> & { posterior: FitStatistics }): boolean {
  if (fit.misfit < Math.max(2e-3, 3 * leg.accuracy)) return false;
  if (leg.noise !== undefined && fit.misfit > 1.3 * leg.noise) return true;
  // A method that is stopped early leaves a little structure on purpose.
  const allowed = leg.noise === undefined ? 1.12 : 1.6;
  return posterior.redundancy > allowed + 40 / posterior.dataCount || fit.misfit > 0.8;
}

/** Whether the fit has come to rest with more than noise left, so that another start might do better. */
export function hasStalled<Body>(found: ObstacleFit<Body>): boolean {
  const { method, weight } = found.leg.strategy;
  // A fixed weight, or a slow method's limit, leaves a residual by the user's own choice.
  const isChosen = weight?.name === "fixed" || (found.reason === ITERATION_LIMIT && !method.weighted);
  return leavesSignal(found) && !isChosen;
}

/** How many independent data the fits have, if their residual is systematic; else 0. */
export function systematicData<Body>(fits: readonly ObstacleFit<Body>[]): number {
  const redundancy = Math.min(...fits.map(({ posterior }) => posterior.redundancy));
  return redundancy > 1.5 ? fits[0].posterior.dataCount / redundancy : 0;
}

/** Minus twice the log marginal likelihood of each fit, less that of the best. */
export function scoresOf<Body>(fits: readonly ObstacleFit<Body>[]): number[] {
  const redundancy = Math.min(...fits.map(({ posterior }) => posterior.redundancy));
  const scores = fits.map(
    ({ posterior, scene }) => posterior.score(redundancy) + costOfScene(scene, systematicData(fits)),
  );
  return scores.map((score) => score - Math.min(...scores));
}

export function mostLikely<Body>(fits: readonly ObstacleFit<Body>[]): ObstacleFit<Body> {
  return fits[scoresOf(fits).indexOf(0)];
}

/** The best fit of each model with its score, the winner first. */
export function bestOfEachModel<Body>(
  fits: readonly ObstacleFit<Body>[],
  scores: readonly number[] = scoresOf(fits),
): { fit: ObstacleFit<Body>; score: number }[] {
  const ranked = fits.map((fit, i) => ({ fit, score: scores[i] })).sort((a, b) => a.score - b.score);
  return ranked.filter(
    ({ fit }, i) => ranked.findIndex((other) => modelsIn(other.fit.scene) === modelsIn(fit.scene)) === i,
  );
}
