import { hidesPosition } from "../../inversion/data/selection.js";
import { discretizationError } from "../../inversion/descent.js";
import type { Finding } from "../../inversion/search/obstacle-fit.js";
import { leavesSignal } from "../../inversion/search/ranking.js";
import { largest } from "../../numerics/vector.js";
import type { Result, Truth } from "../../result/result.js";
import type { Scene } from "../../scattering/scene.js";
import { shapeOf } from "../../scattering/scene.js";
import { recordParameters } from "../../settings/record.js";
import type { Found } from "../kind.js";
import type { ObstacleKind } from "./obstacle-kind.js";

/** A rival within this score is at least a twentieth as probable as the winner. */
const CLOSE_SCORE: number = 6;

function materialOf({ parts: [{ material }] }: Scene<unknown>): Pick<Result, "model" | "parameters"> {
  return { model: material.model, parameters: recordParameters(material.parameters) };
}

export function describeObstacles<Body>(
  kind: ObstacleKind<Body>,
  truth: Truth,
  { best, contenders }: Finding<Body>,
): Found {
  const { leg, fit, scene, shapes, posterior } = best;
  const covariance = posterior.covariance();
  const deviations = shapes.deviations(shapeOf(scene), covariance, hidesPosition(fit.selection));
  const shape = kind.summarize(shapeOf(scene), deviations, truth);
  const summary = leg.unknowns.summary(fit.parameters, covariance);
  const models = contenders.map(({ fit: rival, score }) => ({
    ...materialOf(rival.scene),
    score,
    misfit: rival.fit.misfit,
  }));
  const material = materialOf(scene);
  return {
    outcome: best,
    posterior,
    leavesSignal: leavesSignal(best),
    discretizationError: discretizationError(best, { refinement: 1.4, nodeLimit: 3 * kind.geometry.nodeLimit }),
    spread: largest(shape.obstacles.map(({ size }, obstacle) => (2 * largest(deviations[obstacle])) / size)),
    extent: shape.obstacles.flatMap(({ centre, size }) =>
      [-0.6, 0.6].map((side) => centre.map((middle) => middle + side * size)),
    ),
    warnings: models
      .filter(({ model, score }) => model !== material.model && score < CLOSE_SCORE)
      .map(
        ({ model }) =>
          `The model ${model} explains the data about as well as ${material.model}; set model if you know it.`,
      ),
    fields: {
      ...shape,
      ...material,
      ...summary,
      obstacles: shape.obstacles.map((obstacle, index) => ({ ...obstacle, ...summary.obstacles?.[index] })),
      models: models.length > 0 ? models : undefined,
      basis: shapes.family.name,
    },
  };
}
