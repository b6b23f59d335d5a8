import type { Outline } from "../geometry/boundary.js";
import { displayUnit, lengthText, percent } from "../support/format.js";
import type { Result } from "./result.js";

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
