import { formHolding } from "../../kinds/registry.js";
import type { Fact } from "../../result/facts.js";
import { differingMaterials, modelText } from "../../result/facts.js";
import type { IterationRecord, ObstacleSummary, Result, Sketch } from "../../result/result.js";
import { counted, displayUnit, lengthText, percent, pointText, rounded } from "../../support/format.js";

// What the terminal, the pictures and the reports all say, as plain text.

/** What the distance from the truth is called. */
export const errorName = (shown: Sketch): string =>
  formHolding(shown).errorName + (shown.shift_to_truth ? " less position" : "");

export function iterationText(record: IterationRecord): string {
  const { iteration, misfit, error, stage } = record;
  const truth = error === undefined ? "" : `, ${errorName(record)} ${percent(error)}`;
  return `iteration ${iteration}: misfit ${percent(misfit)}${truth} (${stage})`;
}

function runnerUpFacts({ models = [], model: winner }: Result): Fact[] {
  return models
    .filter(({ model }) => model !== winner)
    .map((other) => [
      "Runner-up",
      `${modelText(other)}: score ${rounded(other.score, 3)}, misfit ${percent(other.misfit)}`,
    ]);
}

function rigFacts({ rig, length_unit }: Result): Fact[] {
  if (!rig) return [];
  const sizes = rig.gains.map(({ re, im }) => Math.hypot(re, im));
  const parts = [
    `gain ${[...new Set([Math.min(...sizes), Math.max(...sizes)].map((size) => rounded(size, 3)))].join(" to ")}`,
  ];
  if (rig.receiver_angle_deg !== undefined) parts.push(`receivers turned by ${rounded(rig.receiver_angle_deg, 2)}°`);
  if (rig.axis)
    parts.push(`axis off by ${lengthText(Math.hypot(...rig.axis), displayUnit(Math.hypot(...rig.axis), length_unit))}`);
  return [["Rig", parts.join(", ")]];
}

function obstacleText(
  { centre, size, area, volume, vertices, inside }: ObstacleSummary,
  lengthUnit: string | undefined,
): string {
  const unit = displayUnit(size, lengthUnit);
  const parts = [`${lengthText(size, unit)} across`, `centre ${pointText(centre, size, lengthUnit)}`];
  if (inside) parts.push(`inside obstacle ${inside}`);
  if (vertices) parts.push(`${vertices.length} corners`);
  if (area !== undefined) parts.push(`area ${rounded(area * unit.factor ** 2)}${unit.name && ` ${unit.name}²`}`);
  if (volume !== undefined) parts.push(`volume ${rounded(volume * unit.factor ** 3)}${unit.name && ` ${unit.name}³`}`);
  return parts.join(", ") + (unit.name ? "" : " (in the input's unit)");
}

function dimensionFacts({ size, dimensions, dimension_sigma }: ObstacleSummary, lengthUnit?: string): Fact[] {
  if (!dimensions) return [];
  const unit = displayUnit(size, lengthUnit);
  const parts = Object.entries(dimensions).map(([name, value]) => {
    const text = (amount: number): string => (name.endsWith("_deg") ? `${rounded(amount)}°` : lengthText(amount, unit));
    return `${name.replace(/_deg$/, "").replaceAll("_", " ")} ${text(value)} ± ${text(dimension_sigma?.[name] ?? 0)}`;
  });
  return [["Dimensions", `${parts.join(", ")} (1 sigma)`]];
}

export function misfitText({ misfit, held_out_misfit, noise, noise_estimated }: Result): string {
  const heldOut = held_out_misfit === undefined ? "" : `, held out ${percent(held_out_misfit)}`;
  return `${percent(misfit)}${heldOut}, noise ${percent(noise)} (${noise_estimated ? "estimated" : "given"})`;
}

export function resultFacts(result: Result): Fact[] {
  const { obstacles, iterations, chosen_iteration, timings } = result;
  const noun =
    result.settings.geometry === "aperture" ? "Apertures" : result.boundary?.[0]?.open ? "Crack" : "Obstacle";
  const materials = differingMaterials(result);
  const last = iterations.at(-1)?.iteration ?? chosen_iteration;
  const chosen = chosen_iteration === last ? "" : `; iteration ${chosen_iteration} is the result`;
  return [
    ...obstacles.flatMap((obstacle, index): Fact[] => [
      [obstacles.length > 1 ? `${noun} ${index + 1}` : noun, obstacleText(obstacle, result.length_unit)],
      ...(materials ? [[`Material ${index + 1}`, modelText(materials[index])] as const] : []),
      ...dimensionFacts(obstacle, result.length_unit),
    ]),
    ...formHolding(result).facts(result),
    ["Misfit", misfitText(result)],
    ...(materials ? [] : [["Model", modelText(result)] as const]),
    ...runnerUpFacts(result),
    ...rigFacts(result),
    ["Strategy", `${result.strategy} (${result.regularization.basis})`],
    [
      "Stopped",
      `${result.stop_reason}, after ${counted(last, "iteration")} and ${rounded(timings.total, 2)} s${chosen}`,
    ],
  ];
}
