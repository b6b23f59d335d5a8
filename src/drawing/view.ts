import { coordinateText, displayUnit, placeUnit } from "../support/format.js";
import { Plot } from "./plot.js";
import { extent, type PlotAxis } from "./scale.js";
import type { Box, Pixel } from "./svg.js";

/** A square of the plane or a cube of space, in the result's own lengths. */
export interface View {
  readonly centre: readonly number[];
  readonly halfWidth: number;
}

/** Points that a view should hold, such as an outline. */
export type Scatter = Readonly<{ x: readonly number[]; y: readonly number[]; z?: readonly number[] }>;

/** The smallest square or cube about the shapes, grown by a factor. */
export function viewAbout(shapes: readonly (readonly Scatter[] | undefined)[], growth: number): View {
  const parts = shapes.flatMap((shape) => shape ?? []);
  const axes = (["x", "y", "z"] as const).slice(0, parts.some(({ z }) => z) ? 3 : 2);
  const ranges = axes.map((axis) => extent(parts.flatMap((part) => extent(part[axis] ?? []))));
  const halfWidth = (growth * Math.max(...ranges.map(([low, high]) => high - low))) / 2 || 1;
  return { centre: ranges.map(([low, high]) => (low + high) / 2), halfWidth };
}

/** How far a point is from the centre, where 1 is the rim. */
export function reach({ centre, halfWidth }: View, point: readonly number[]): number {
  return Math.max(...centre.map((middle, axis) => Math.abs(point[axis] - middle))) / halfWidth;
}

/** Zero, or for a view far from it a round place nearby: ticks have no room for all the digits of a map coordinate. */
function originNear(middle: number, halfWidth: number): number {
  const step = 10 ** Math.ceil(Math.log10(2 * halfWidth));
  return Math.abs(middle) > 1000 * halfWidth ? step * Math.round(middle / step) : 0;
}

function counting(letter: string, origin: number, { halfWidth }: View, lengthUnit: string | undefined): string {
  const { name, factor } = placeUnit(Math.abs(origin), halfWidth, lengthUnit);
  return origin
    ? `${letter} ${origin < 0 ? "+" : "−"} ${coordinateText(Math.abs(origin) * factor)} ${name}`.trim()
    : letter;
}

/** Equal axes over a view, labelled in a unit that suits it. The box must be square. */
export class Plane {
  readonly plot: Plot;
  private readonly factor: number;
  /** What each axis is counted from. */
  private readonly origin: readonly number[];

  constructor(
    box: Box,
    readonly view: View,
    readonly lengthUnit: string | undefined,
    [across, up]: readonly [number, number] = [0, 1],
  ) {
    const { name, factor } = displayUnit(view.halfWidth, lengthUnit);
    this.factor = factor;
    this.origin = [across, up].map((axis) => originNear(view.centre[axis], view.halfWidth));
    const [x, y] = [across, up].map((axis, at): PlotAxis => {
      const middle = view.centre[axis] - this.origin[at];
      return {
        label: `${counting("xyz"[axis], this.origin[at], view, lengthUnit)} (${name || "input unit"})`,
        range: [factor * (middle - view.halfWidth), factor * (middle + view.halfWidth)],
      };
    });
    this.plot = new Plot(box, x, y);
  }

  /** From the result's lengths to pixels. */
  at([x, y]: Pixel): Pixel {
    return this.plot.at([this.factor * (x - this.origin[0]), this.factor * (y - this.origin[1])]);
  }
}
