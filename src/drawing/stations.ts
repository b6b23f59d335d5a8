import type { StationLayout } from "../result/result.js";
import { displayUnit, lengthText, rounded } from "../support/format.js";
import { extent } from "./scale.js";
import { drawPoints, type Style } from "./series.js";
import { COLOURS, type Pixel } from "./svg.js";
import { type Plane, reach } from "./view.js";

// Stations are mostly far outside the obstacle's view. Those are drawn on the rim, in their direction from its centre.

interface Role {
  readonly name: string;
  readonly style: Style;
  /** The share of the view's half width at which a far station is drawn. */
  readonly rim: number;
  /** Turns a direction of the layout into the one in which the station lies. */
  readonly sign: number;
  readonly atInfinity: string;
  /** In pixels. Closer marks would only cover each other. */
  readonly spacing: number;
}

export const SOURCES: Role = {
  name: "sources",
  style: { marker: "triangle", colour: COLOURS.vermilion },
  rim: 0.945,
  sign: -1,
  atInfinity: "sources (plane waves)",
  spacing: 5,
};

export const RECEIVERS: Role = {
  name: "receivers",
  style: { marker: "dot", colour: COLOURS.green },
  rim: 1,
  sign: 1,
  atInfinity: "receivers (far field)",
  spacing: 2,
};

function labelOf(role: Role, outside: readonly Pixel[], { view, lengthUnit }: Plane): string {
  if (outside.length === 0) return role.name;
  const [near, far] = extent(outside.map(([x, y]) => Math.hypot(x - view.centre[0], y - view.centre[1])));
  const unit = displayUnit(near, lengthUnit);
  const twoDigits = (length: number): number => Number(rounded(length, 2));
  const span = far < 1.2 * near ? "about " : `${rounded(near * unit.factor, 2)} to `;
  return `${role.name} (on the rim: ${span}${lengthText(twoDigits(far < 1.2 * near ? (near + far) / 2 : far), unit)} away)`;
}

/** The marks of sources or receivers, and their entry in the legend. */
export function stationMarks(layout: StationLayout, role: Role, plane: Plane): { marks: string; style: Style } {
  const { view } = plane;
  const [cx, cy] = view.centre;
  const isDirection = layout.kind === "direction";
  const points = layout.x.map((x, at): Pixel => {
    const y = layout.y[at];
    return isDirection ? [cx + role.sign * x * view.halfWidth, cy + role.sign * y * view.halfWidth] : [x, y];
  });
  const isFar = (point: Pixel): boolean => isDirection || reach(view, point) > 1;
  const marks = new Map<string, Pixel>();
  for (const point of points) {
    const pull = isFar(point) ? role.rim / reach(view, point) : 1;
    const pixel = plane.at([cx + pull * (point[0] - cx), cy + pull * (point[1] - cy)]);
    marks.set(pixel.map((value) => Math.round(value / role.spacing)).join(), pixel);
  }
  const label = isDirection ? role.atInfinity : labelOf(role, points.filter(isFar), plane);
  return { marks: drawPoints([...marks.values()], role.style), style: { ...role.style, label } };
}
