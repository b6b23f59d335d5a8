import type { ObstacleFit } from "../../inversion/search/obstacle-fit.js";
import type { Finding } from "../../inversion/search/search.js";
import type { Rig } from "../../inversion/unknowns/rig.js";
import type { Matrix } from "../../numerics/matrix.js";
import type { Result } from "../result.js";
import { recordParameters } from "../settings/record.js";
import type { ResolvedSettings } from "../settings/settings.js";
import { parametersWith } from "./physics-of.js";

/** A rival within this score is at least a twentieth as probable as the winner. */
const CLOSE_SCORE: number = 6;

function modelOf<Body>(
  { choices }: ResolvedSettings,
  { estimate }: ObstacleFit<Body>,
): Pick<Result, "model" | "parameters"> {
  const [choice] = choices.filter(({ model }) => model.name === estimate.physics.name);
  return { model: choice.model.name, parameters: recordParameters(parametersWith(choice, estimate.material)) };
}

export function rigSummary(rig: Rig, parameters: readonly number[]): Result["rig"] {
  const { gains, receiverAngle, axis } = rig.errors(parameters);
  return { gains, receiver_angle_deg: receiverAngle === undefined ? undefined : (receiverAngle * 180) / Math.PI, axis };
}

/** The model, the material and the rig, as a result holds them. */
export function describeMaterial<Body>(
  settings: ResolvedSettings,
  { best, contenders }: Finding<Body>,
  covariance: Matrix,
): Pick<Result, "model" | "parameters" | "parameter_sigma" | "models" | "rig" | "warnings"> {
  const { physics, material } = best.estimate;
  // The parameter is the value's logarithm.
  const deviation = (index: number): number =>
    material[index] * Math.sqrt(covariance.data[(best.unknowns.basis.modes.length + index) * (covariance.rows + 1)]);
  const models = contenders.map(({ fit, score }) => ({
    ...modelOf(settings, fit),
    score,
    misfit: fit.outcome.fit.misfit,
  }));
  const close = models.filter(({ model, score }) => model !== physics.name && score < CLOSE_SCORE);
  return {
    ...modelOf(settings, best),
    parameter_sigma:
      material.length > 0
        ? Object.fromEntries(physics.unknown.map((key, index) => [key, deviation(index)]))
        : undefined,
    models: models.length > 0 ? models : undefined,
    rig: best.unknowns.rig && best.estimate.rig && rigSummary(best.unknowns.rig, best.estimate.rig),
    warnings: close.map(
      ({ model }) => `The model ${model} explains the data about as well as ${physics.name}; set model if you know it.`,
    ),
  };
}
