import { heading } from "./heading.js";
import { Plot } from "./plot.js";
import { linearRange, logRange, type PlotAxis } from "./scale.js";
import { LEGEND_ROW, legend, type Series, type Style } from "./series.js";
import { type Box, type Figure, figure } from "./svg.js";

/** A figure of a comparison, with the name of its file. */
export interface NamedFigure {
  readonly name: string;
  readonly figure: Figure;
}

export interface Captions {
  readonly name: string;
  readonly title: string;
  readonly caption: string;
}

const WIDTH = 860;
export const CHART_BOX: Box = { x: 84, y: 76, width: 480, height: 480 };

/** A drawn plot with a heading above it and a legend beside it. */
export function captioned({ name, title, caption }: Captions, plot: string, styles: readonly Style[]): NamedFigure {
  const left = CHART_BOX.x + CHART_BOX.width + 22;
  const rows = styles.filter(({ label }) => label).length;
  const height = CHART_BOX.y + Math.max(CHART_BOX.height + 58, (rows + 1) * LEGEND_ROW);
  const key = legend([left, CHART_BOX.y], WIDTH - left - 12, styles, { stacked: true });
  return { name, figure: figure(WIDTH, height, title, [heading(WIDTH, title, caption), plot, key]) };
}

export interface Chart extends Captions {
  readonly x: Omit<PlotAxis, "range">;
  /** The label of an axis that is logarithmic unless `linear`. */
  readonly y: string;
  readonly linear?: boolean;
  readonly series: readonly Series[];
  /** A line across the plot. */
  readonly level?: Style & { readonly value: number };
}

/** Series on axes that are fitted to them. */
export function chart(spec: Chart): NamedFigure {
  const { level } = spec;
  const [xs, ys] = [0, 1].map((axis) => spec.series.flatMap(({ points }) => points.map((point) => point[axis])));
  const plot = new Plot(
    CHART_BOX,
    { ...spec.x, range: spec.x.log ? logRange(xs) : linearRange(xs, 0.03) },
    spec.linear
      ? { label: spec.y, range: linearRange(ys) }
      : { label: spec.y, log: true, range: logRange(level ? [...ys, level.value] : ys) },
  );
  const series = level ? [...spec.series, { ...level, points: plot.level(level.value) }] : spec.series;
  // The first series matters most, so it lies on top.
  return captioned(spec, plot.draw(series.toReversed().map((one) => plot.series(one))), series);
}
