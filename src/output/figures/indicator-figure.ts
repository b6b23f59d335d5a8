import { heading, titleOf } from "../../drawing/heading.js";
import { colourBar, heatMap, type Raster } from "../../drawing/heat-map.js";
import { legend, type Style } from "../../drawing/series.js";
import { drawBoundary, drawFound, TRUTH, UNSEEN } from "../../drawing/shape-panel.js";
import { COLOURS, clipped, type Figure, figure } from "../../drawing/svg.js";
import { Plane, viewAbout } from "../../drawing/view.js";
import { hasUnseen } from "../../result/facts.js";
import type { Indicator, Result } from "../../result/result.js";

export type IndicatorScene = Pick<Result, "input" | "length_unit" | "boundary" | "truth">;

const FOUND: Style = { colour: COLOURS.vermilion, width: 2, label: "boundary" };
const METHODS: Readonly<Record<string, string>> = {
  direct: "direct sampling",
  linear: "the linear sampling method",
  factorization: "the factorization method",
};

/** The largest value along the axis that is left out. */
function projected({ corner, spacing, counts, values }: Indicator, [across, up]: readonly number[]): Raster {
  const flat = new Float64Array(counts[across] * counts[up]);
  values.forEach((value, at) => {
    const place = [at % counts[0], Math.floor(at / counts[0]) % counts[1], Math.floor(at / (counts[0] * counts[1]))];
    const cell = place[up] * counts[across] + place[across];
    flat[cell] = Math.max(flat[cell], value);
  });
  return { corner: [corner[across], corner[up]], spacing, counts: [counts[across], counts[up]], values: flat };
}

/** In 3D, its three projections. */
export function indicatorFigure(indicator: Indicator, { input, length_unit, boundary, truth }: IndicatorScene): Figure {
  const { corner, spacing, counts, method } = indicator;
  const [x, y, z] = corner.map((start, axis) => [start, start + (counts[axis] - 1) * spacing]);
  const view = viewAbout([[{ x, y, z }]], 1);
  const pairs: readonly (readonly [number, number])[] = z
    ? [
        [0, 1],
        [0, 2],
        [1, 2],
      ]
    : [[0, 1]];
  const side = z ? 300 : 480;
  const panels = pairs.map((axes, index) => {
    const box = { x: 76 + index * (side + 80), y: 76, width: side, height: side };
    const plane = new Plane(box, view, length_unit, axes);
    const layers = [
      heatMap(plane, projected(indicator, axes), [0, 1]),
      drawFound(boundary, plane, FOUND),
      drawBoundary(truth, plane, TRUTH),
    ];
    return plane.plot.draw([clipped(box, layers)]);
  });
  const right = 76 + pairs.length * (side + 80) - 60;
  const subtitle = `Where the scatterer is, by ${METHODS[method] ?? method}${z ? "; the largest value along each axis" : ""}`;
  return figure(right + 96, side + 150, subtitle, [
    heading(right + 96, titleOf(input.path), subtitle),
    ...panels,
    colourBar({ x: right, y: 76, width: 16, height: side }, [0, 1], "indicator"),
    legend([56, side + 128], side, [
      ...(boundary ? [FOUND] : []),
      ...(hasUnseen(boundary) ? [UNSEEN] : []),
      ...(truth ? [TRUTH] : []),
    ]),
  ]);
}
