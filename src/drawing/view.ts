import { displayUnit } from "../support/format.js";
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

/** Equal axes over a view, labelled in a unit that suits it. The box must be square. */
export class Plane {
  readonly plot: Plot;
  private readonly factor: number;

  constructor(
    box: Box,
    readonly view: View,
    readonly lengthUnit: string | undefined,
    [across, up]: readonly [number, number] = [0, 1],
  ) {
    const { name, factor } = displayUnit(view.halfWidth, lengthUnit);
    const axis = (letter: string, middle: number): PlotAxis => ({
      label: `${letter} (${name || "input unit"})`,
      range: [factor * (middle - view.halfWidth), factor * (middle + view.halfWidth)],
    });
    this.factor = factor;
    this.plot = new Plot(box, axis("xyz"[across], view.centre[across]), axis("xyz"[up], view.centre[up]));
  }

  /** From the result's lengths to pixels. */
  at([x, y]: Pixel): Pixel {
    return this.plot.at([this.factor * x, this.factor * y]);
  }
}
