import type { Outline } from "../geometry/boundary.js";
import type { ParameterValue } from "../scattering/model.js";
import { displayUnit, lengthText, percent, rounded } from "../support/format.js";
import type { MaterialSummary, Result } from "./result.js";

export type Fact = readonly [label: string, text: string];

/** The error band of obstacles, and their distance from the truth. */
export function boundaryFacts(
  bodies: readonly Pick<Outline, "sigma">[],
  { obstacles, length_unit, error }: Result,
): Fact[] {
  const sigmas = bodies.flatMap(({ sigma }) => sigma ?? []).sort((a, b) => a - b);
  const ofTruth: Fact[] = error === undefined ? [] : [["Shape error", `${percent(error)} of the true diameter`]];
  if (sigmas.length === 0) return ofTruth;
  const unit = displayUnit(obstacles[0]?.size ?? 1, length_unit);
  const [median, largest] = [sigmas.length >> 1, sigmas.length - 1].map((at) => lengthText(2 * sigmas[at], unit));
  return [["Uncertainty", `±${median} typically, ±${largest} at most (2 sigma, along the normal)`], ...ofTruth];
}

function parameterText(value: ParameterValue): string {
  if (typeof value === "string") return value;
  if (typeof value === "number") return rounded(value, 4);
  return `${rounded(value.re, 4)}${value.im < 0 ? "-" : "+"}${rounded(Math.abs(value.im), 4)}i`;
}

export function modelText({ model, parameters, parameter_sigma: sigma = {} }: MaterialSummary): string {
  const deviation = (key: string): string => {
    if (!(key in sigma)) return "";
    const ofLoss = sigma[`${key}_im`];
    return ofLoss === undefined
      ? ` ± ${rounded(sigma[key], 2)}`
      : ` ± (${rounded(sigma[key], 2)}, ${rounded(ofLoss, 2)}i)`;
  };
  return [
    model,
    ...Object.entries(parameters).map(([key, value]) => `${key} ${parameterText(value)}${deviation(key)}`),
  ].join(", ");
}

/** The material of each obstacle, unless they all have the same. */
export function differingMaterials({ obstacles }: Pick<Result, "obstacles">): MaterialSummary[] | undefined {
  const materials = obstacles.flatMap(({ model, parameters, parameter_sigma }) =>
    model && parameters ? { model, parameters, parameter_sigma } : [],
  );
  return new Set(materials.map(modelText)).size > 1 ? materials : undefined;
}
