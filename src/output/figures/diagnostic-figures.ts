import { chart, type NamedFigure } from "../../drawing/chart.js";
import type { Series } from "../../drawing/series.js";
import { COLOURS } from "../../drawing/svg.js";
import type { Diagnostics } from "../../result/comparison.js";
import { rounded } from "../../support/format.js";
import { CHOSEN, NOISE } from "./convergence-panel.js";

export function lCurveFigure({ l_curve, weight }: Diagnostics): NamedFigure {
  const series: Series[] = [
    {
      label: `weights ${rounded(l_curve[0].weight, 2)} to ${rounded(l_curve[l_curve.length - 1].weight, 2)}`,
      colour: COLOURS.blue,
      marker: "dot",
      joined: true,
      points: l_curve.map(({ misfit, norm }) => [misfit, norm]),
    },
  ];
  if (weight) {
    const distance = (other: { weight: number }): number => Math.abs(Math.log(other.weight / weight));
    const [{ misfit, norm }] = l_curve.toSorted((a, b) => distance(a) - distance(b));
    series.unshift({ ...CHOSEN, label: `weight in use, ${rounded(weight, 2)}`, points: [[misfit, norm]] });
  }
  return chart({
    name: "l-curve",
    title: "L-curve",
    caption: "Linearized at the best shape. At the corner, a smaller weight stops buying fit.",
    x: { label: "misfit", log: true },
    y: "size of the solution under the penalty",
    series,
  });
}

export function picardFigure({ picard, noise_floor }: Diagnostics): NamedFigure {
  // Values at rounding level would squeeze the part that matters.
  const floor = 1e-12 * picard[0].singular_value;
  const shown = picard.filter(({ singular_value }) => singular_value > floor);
  const points = (value: (entry: Diagnostics["picard"][number]) => number): Series["points"] =>
    shown.map((entry, index) => [index + 1, value(entry)]);
  return chart({
    name: "picard",
    title: "Picard plot",
    caption: "The data determine the modes whose coefficients stand above the noise.",
    x: { label: "mode, by falling singular value", whole: true },
    y: "size",
    series: [
      { label: "singular value", colour: COLOURS.blue, points: points((entry) => entry.singular_value) },
      { label: "data coefficient", colour: COLOURS.vermilion, marker: "dot", points: points((e) => e.coefficient) },
      {
        label: "their quotient",
        colour: COLOURS.green,
        marker: "cross",
        points: points((entry) => entry.coefficient / entry.singular_value),
      },
    ],
    level: { ...NOISE, value: noise_floor },
  });
}
