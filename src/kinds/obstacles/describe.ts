import { hidesPosition } from "../../inversion/data/selection.js";
import { discretizationError } from "../../inversion/descent.js";
import type { Finding } from "../../inversion/search/obstacle-fit.js";
import { largest, minimumBy } from "../../numerics/vector.js";
import type { MaterialSummary } from "../../result/result.js";
import type { Material } from "../../scattering/scene.js";
import { holderOf, shapeOf } from "../../scattering/scene.js";
import { recordParameters } from "../../settings/record.js";
import type { Found } from "../kind.js";
import type { Reference } from "../score.js";
import type { ObstacleKind } from "./obstacle-kind.js";

/** A rival within this score is at least a twentieth as probable as the winner. */
const CLOSE_SCORE: number = 6;

export const materialSummary = ({ model, parameters }: Material): MaterialSummary => ({
  model,
  parameters: recordParameters(parameters),
});

export function describeObstacles<Body>(
  kind: ObstacleKind<Body>,
  truth: Reference,
  { best, contenders }: Finding<Body>,
): Found {
  const { leg, fit, scene, shapes, posterior } = best;
  const covariance = posterior.covariance();
  const deviations = shapes.deviations(shapeOf(scene), covariance, hidesPosition(fit.selection));
  const shape = kind.summarize(shapeOf(scene), deviations, truth);
  const summary = leg.unknowns.summary(fit.parameters, covariance);
  const models = contenders.map(({ fit: rival, score }) => ({
    ...materialSummary(rival.scene.parts[0].material),
    score,
    misfit: rival.fit.misfit,
  }));
  const obstacles = shape.obstacles.map((obstacle, index) => {
    const holder = holderOf(scene, index, (part) => part < scene.parts.length);
    const inside = holder === undefined ? undefined : holder + 1;
    return { ...obstacle, inside, ...materialSummary(scene.parts[index].material), ...summary.obstacles?.[index] };
  });
  const { model, parameters, parameter_sigma } = minimumBy(obstacles, ({ size }) => -size);
  return {
    outcome: best,

    discretizationError: discretizationError(best, { refinement: 1.4, nodeLimit: 3 * kind.geometry.nodeLimit }),
    spread: largest(shape.obstacles.map(({ size }, obstacle) => (2 * largest(deviations[obstacle])) / size)),
    extent: shape.obstacles.flatMap(({ centre, size }) =>
      [-0.6, 0.6].map((side) => centre.map((middle) => middle + side * size)),
    ),
    warnings: models
      .filter((rival) => rival.model !== model && rival.score < CLOSE_SCORE)
      .map(
        (rival) => `The model ${rival.model} explains the data about as well as ${model}; set model if you know it.`,
      ),
    fields: {
      ...shape,
      model,
      parameters,
      parameter_sigma,
      ...summary,
      obstacles,
      models: models.length > 0 ? models : undefined,
      basis: shapes.family.name,
    },
  };
}
