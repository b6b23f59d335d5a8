import { chart, type NamedFigure } from "../../drawing/chart.js";
import type { Series, Style } from "../../drawing/series.js";
import { COLOURS, type Pixel } from "../../drawing/svg.js";
import type { Compared } from "../../kinds/form.js";
import { formHolding } from "../../kinds/registry.js";
import type { Comparison, ComparisonRow } from "../../result/comparison.js";
import { percent } from "../../support/format.js";
import { errorName } from "../text/facts.js";
import { history, NOISE } from "./convergence-panel.js";
import { lCurveFigure, picardFigure } from "./diagnostic-figures.js";

const HUES = [COLOURS.blue, COLOURS.vermilion, COLOURS.green, COLOURS.orange, COLOURS.purple, COLOURS.sky];
const DASHES = [undefined, "9 3", "2 2.5", "9 3 2 3"];
/** No more lines than can be told apart. */
const MOST_LINES = HUES.length * DASHES.length;

/** A series looks the same in every figure. */
function stylesOf(rows: readonly ComparisonRow[]): Map<string, Style> {
  const names = [...new Set(rows.filter(({ misfit }) => misfit !== undefined).map(({ series }) => series))].slice(
    0,
    MOST_LINES,
  );
  const styleOf = (label: string, index: number): Style => ({
    label,
    colour: HUES[index % HUES.length],
    dash: DASHES[Math.floor(index / HUES.length)],
    width: index === 0 ? 2.5 : 1.5,
  });
  return new Map(names.map((name, index) => [name, styleOf(name, index)]));
}

function convergenceFigure(runs: readonly Compared[], scope: string): NamedFigure {
  // On a linear axis one slow method would squeeze all the others into a corner.
  const lengths = runs.map(({ result }) => result.iterations.length).sort((a, b) => a - b);
  const log = lengths[lengths.length - 1] > 4 * lengths[(lengths.length - 1) >> 1];
  return chart({
    name: "convergence",
    title: "Convergence",
    caption: `Misfit of the fitted samples${scope}. A line breaks where a new leg begins.`,
    x: { label: log ? "iteration + 1" : "iteration", whole: true, log },
    y: "misfit",
    series: runs.map(({ result, style }) => ({
      ...style,
      marker: "speck",
      joined: true,
      points: history(result.iterations, "misfit").map(([iteration, misfit]) => [
        log ? iteration + 1 : iteration,
        misfit,
      ]),
    })),
    level: { ...NOISE, value: runs[0].result.noise },
  });
}

function noiseFigure({ rows, results }: Comparison, styles: ReadonlyMap<string, Style>): NamedFigure {
  const quantity = rows.some(({ error }) => error !== undefined) ? "error" : "held_out_misfit";
  const series = [...styles].flatMap(([name, style]): Series[] => {
    const points = rows
      .filter((row) => row.series === name)
      .map((row) => [row.noise_level ?? 0, row[quantity] ?? Number.NaN, row[`${quantity}_spread`] ?? 0])
      .sort(([a], [b]) => a - b);
    // A logarithmic axis has no place for a bar that reaches zero.
    const bars = points.flatMap(([level, median, spread]): Pixel[] => [
      [level, Math.max(median - spread, median / 10)],
      [level, median + spread],
      [Number.NaN, Number.NaN],
    ]);
    return [
      { ...style, marker: "dot", joined: true, points: points.map(([level, median]) => [level, median]) },
      { colour: style.colour, width: 1, points: bars },
    ];
  });
  return chart({
    name: "noise",
    title: "Error against noise",
    caption: "Medians over the draws. Bars are one standard deviation.",
    x: { label: "relative noise", log: rows.every(({ noise_level }) => noise_level !== 0) },
    y: quantity === "error" ? errorName(Object.values(results)[0] ?? {}) : "held-out misfit",
    series,
  });
}

/** The figures that a comparison has the data for. Runs are overlaid at the noise level of the first row. */
export function comparisonFigures(comparison: Comparison): NamedFigure[] {
  const { rows, results, diagnostics } = comparison;
  const styles = stylesOf(rows);
  const level = rows[0]?.noise_level;
  const runs = rows.flatMap(({ strategy, series, noise_level, explains_data }) => {
    const style = styles.get(series);
    if (!style || noise_level !== level || !Object.hasOwn(results, strategy)) return [];
    return { result: results[strategy], style: explains_data ? style : { ...style, label: `${series} (poor fit)` } };
  });
  const scope = level === undefined ? "" : ` at ${percent(level)} noise`;
  return [
    ...(runs.length > 0
      ? [formHolding(runs[0].result).overlay(runs, comparison, scope), convergenceFigure(runs, scope)]
      : []),
    ...(level === undefined ? [] : [noiseFigure(comparison, styles)]),
    ...(diagnostics?.l_curve.length ? [lCurveFigure(diagnostics)] : []),
    ...(diagnostics?.picard.length ? [picardFigure(diagnostics)] : []),
  ];
}
