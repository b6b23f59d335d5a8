import type { Outline } from "../geometry/boundary.js";
import type { ParameterValue } from "../scattering/model.js";
import { displayUnit, lengthText, percent, pointText, rounded } from "../support/format.js";
import type { MaterialSummary, Result } from "./result.js";

export type Fact = readonly [label: string, text: string];

/** Says how a shape was moved before it was scored, if it was. */
export function shiftFacts({ shift_to_truth, length_unit }: Result, size: number): Fact[] {
  if (!shift_to_truth) return [];
  const shift = pointText(shift_to_truth, size, length_unit);
  return [["Position", `not fixed by the data; the error is that after a move by ${shift} onto the truth`]];
}

/** Whether any point of some outlines or meshes is fixed by the prior alone. */
export const hasUnseen = (bodies: readonly Pick<Outline, "seen">[] = []): boolean =>
  bodies.some(({ seen }) => seen?.includes(0));

/** The error band of obstacles where they are seen, and their distance from the truth. */
export function boundaryFacts(bodies: readonly Pick<Outline, "sigma" | "seen">[], result: Result): Fact[] {
  const { obstacles, length_unit, error } = result;
  const size = obstacles[0]?.size ?? 1;
  const distance = (share: number): string => (share > 10 ? `${rounded(share)} times` : `${percent(share)} of`);
  const ofTruth: Fact[] =
    error === undefined ? [] : [["Shape error", `${distance(error)} the true diameter`], ...shiftFacts(result, size)];
  // Elsewhere the band is that of the prior, and no accuracy.
  const sigmas = bodies
    .flatMap(({ sigma = [], seen }) => sigma.filter((_, at) => seen?.[at] !== 0))
    .sort((a, b) => a - b);
  if (sigmas.length === 0) return ofTruth;
  const rest = hasUnseen(bodies) ? " where it is seen; unknown elsewhere" : "";
  // The band comes from a linearization, which does not hold as far as that.
  const widest = Math.max(size, ...obstacles.map((obstacle) => obstacle.size));
  const [median, largest] = [sigmas.length >> 1, sigmas.length - 1].map((at) =>
    2 * sigmas[at] > widest
      ? "more than the shape's size"
      : `±${lengthText(2 * sigmas[at], displayUnit(size, length_unit))}`,
  );
  const band = 2 * sigmas[sigmas.length >> 1] > widest ? median : `${median} typically, ${largest} at most`;
  return [["Uncertainty", `${band} (2 sigma, along the normal)${rest}`], ...ofTruth];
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

export function materialsOf({ obstacles }: Pick<Result, "obstacles">): MaterialSummary[] {
  return obstacles.flatMap(({ model, parameters, parameter_sigma }) =>
    model && parameters ? { model, parameters, parameter_sigma } : [],
  );
}

/** The material of each obstacle, unless they all have the same. */
export function differingMaterials(scene: Pick<Result, "obstacles">): MaterialSummary[] | undefined {
  const materials = materialsOf(scene);
  return new Set(materials.map(modelText)).size > 1 ? materials : undefined;
}
