import { Plot } from "../../drawing/plot.js";
import { type AxisRange, logRange } from "../../drawing/scale.js";
import { legend, type Series, type Style } from "../../drawing/series.js";
import { type Box, COLOURS, charactersIn, element, type Pixel, text } from "../../drawing/svg.js";
import type { IterationRecord } from "../../result/result.js";
import { errorName } from "../text/facts.js";

type Quantity = "misfit" | "held_out_misfit" | "error";

const QUANTITIES: ReadonlyMap<Quantity, Style> = new Map([
  ["misfit", { label: "misfit", colour: COLOURS.blue, marker: "dot" }],
  ["held_out_misfit", { label: "held out", colour: COLOURS.orange, marker: "square" }],
  ["error", { label: "shape error", colour: COLOURS.purple, dash: "2 2", marker: "speck" }],
]);

export const NOISE: Style = { label: "noise", colour: COLOURS.muted, width: 1.2, dash: "7 4" };
export const CHOSEN: Style = { label: "result", colour: COLOURS.ink, marker: "ring" };

export interface ConvergenceAxes {
  readonly lastIteration: number;
  readonly levels: AxisRange;
}

/** Every value that the panel draws. */
export function levelsOf(records: readonly IterationRecord[], noise: number | undefined): number[] {
  const values = records.flatMap((record) => [...QUANTITIES.keys()].map((quantity) => record[quantity]));
  return [...values, noise].filter((value): value is number => value !== undefined && value > 0);
}

export function tightAxes(records: readonly IterationRecord[], noise: number | undefined): ConvergenceAxes {
  return { lastIteration: records.at(-1)?.iteration || 1, levels: logRange(levelsOf(records, noise)) };
}

export function legsOf(records: readonly IterationRecord[]): IterationRecord[][] {
  const legs: IterationRecord[][] = [];
  for (const [at, record] of records.entries()) {
    if (record.leg !== records[at - 1]?.leg) legs.push([]);
    legs[legs.length - 1].push(record);
  }
  return legs;
}

/** A quantity against the iteration, with a gap between legs, because their misfits do not compare. */
export function history(records: readonly IterationRecord[], quantity: Quantity): Pixel[] {
  const gap: Pixel = [Number.NaN, Number.NaN];
  return legsOf(records).flatMap((leg) => [...leg.map((r): Pixel => [r.iteration, r[quantity] ?? Number.NaN]), gap]);
}

/** Every other leg is shaded, and each is named above the plot as far as its width allows. */
function legBands(records: readonly IterationRecord[], plot: Plot): string {
  const legs = legsOf(records);
  const { y, height } = plot.box;
  const bands = legs.map((leg, index) => {
    const [left, right] = [leg[0].iteration - 0.5, leg[leg.length - 1].iteration + 0.5].map((x) => plot.at([x, 1])[0]);
    const width = right - left;
    const names = [leg[0].stage, `leg ${index + 1}`, String(index + 1)];
    const name = names.find(({ length }) => length < charactersIn(width, 11));
    const shade = index % 2 === 1 ? element("rect", { x: left, y, width, height, fill: COLOURS.shade }) : "";
    return (
      shade + (name ? text([left + width / 2, y - 6], name, { size: 11, anchor: "middle", colour: COLOURS.muted }) : "")
    );
  });
  return bands.join("");
}

export interface Convergence {
  readonly records: readonly IterationRecord[];
  readonly noise?: number;
  readonly chosen?: IterationRecord;
  /** More to draw on top. */
  readonly layers?: (plot: Plot) => readonly string[];
}

/** Misfit against iteration, with a legend of up to two rows below. */
export function convergencePanel(box: Box, axes: ConvergenceAxes, convergence: Convergence): string {
  const { records, noise, chosen, layers } = convergence;
  const plot = new Plot(
    box,
    { label: "iteration", range: [-0.5, axes.lastIteration + 0.5], whole: true },
    { label: "relative size", range: axes.levels, log: true },
  );
  const series: Series[] = [...QUANTITIES]
    .filter(([quantity]) => records.some((record) => record[quantity] !== undefined))
    .map(([quantity, style]) => ({
      ...style,
      ...(quantity === "error" && { label: errorName(records[0]) }),
      marker: axes.lastIteration > 80 ? "speck" : style.marker,
      joined: true,
      points: history(records, quantity),
    }));
  if (noise) series.push({ ...NOISE, points: plot.level(noise) });
  if (chosen) series.push({ ...CHOSEN, points: [[chosen.iteration, chosen.misfit]] });
  const content = [...series.toReversed().map((one) => plot.series(one)), ...(layers?.(plot) ?? [])];
  return (
    plot.draw(content, { backdrop: legBands(records, plot) }) +
    legend([box.x - 20, box.y + box.height + 48], box.width + 40, series)
  );
}
