import type { Fact } from "../../result/facts.js";
import type { ObstacleSummary } from "../../result/result.js";
import { type DisplayUnit, displayUnit, lengthText, pointText, rounded } from "../../support/format.js";

/** With less of its boundary seen, an obstacle's measures are partly those of the prior. */
const WHOLLY_SEEN: number = 0.95;

const isPartlySeen = ({ seen_share = 1 }: ObstacleSummary): boolean => seen_share < WHOLLY_SEEN;

function measuresOf({ size, area, volume, vertices }: ObstacleSummary, unit: DisplayUnit, place: string): string[] {
  const parts = [`${lengthText(size, unit)} across`, place];
  if (vertices) parts.push(`${vertices.length} corners`);
  if (area !== undefined) parts.push(`area ${rounded(area * unit.factor ** 2)}${unit.name && ` ${unit.name}²`}`);
  if (volume !== undefined) parts.push(`volume ${rounded(volume * unit.factor ** 3)}${unit.name && ` ${unit.name}³`}`);
  return parts;
}

function boundsOf({ seen_share = 0, seen_size }: ObstacleSummary, unit: DisplayUnit, place: string): string[] {
  const size = seen_size ? `at least ${lengthText(seen_size, unit)} across` : "of unknown size";
  return [`${Math.round(100 * seen_share)}% of its boundary is seen`, size, place];
}

/** Its size and place, as far as the data fixes them. */
export function obstacleText(obstacle: ObstacleSummary, lengthUnit: string | undefined): string {
  const { centre, size, inside } = obstacle;
  const unit = displayUnit(size, lengthUnit);
  const place = pointText(centre, size, lengthUnit) + (inside ? `, inside obstacle ${inside}` : "");
  const parts = isPartlySeen(obstacle)
    ? boundsOf(obstacle, unit, `near ${place}`)
    : measuresOf(obstacle, unit, `centre ${place}`);
  return parts.join(", ") + (unit.name ? "" : " (in the input's unit)");
}

export function dimensionFacts(obstacle: ObstacleSummary, lengthUnit?: string): Fact[] {
  const { size, dimensions, dimension_sigma } = obstacle;
  // A basis of few parameters fixes the unseen part by assumption. A free arc, which has only a length, does not.
  if (!dimensions || (isPartlySeen(obstacle) && Object.keys(dimensions).join() === "length")) return [];
  const unit = displayUnit(size, lengthUnit);
  const parts = Object.entries(dimensions).map(([name, value]) => {
    const text = (amount: number): string => (name.endsWith("_deg") ? `${rounded(amount)}°` : lengthText(amount, unit));
    return `${name.replace(/_deg$/, "").replaceAll("_", " ")} ${text(value)} ± ${text(dimension_sigma?.[name] ?? 0)}`;
  });
  return [["Dimensions", `${parts.join(", ")} (1 sigma)`]];
}
