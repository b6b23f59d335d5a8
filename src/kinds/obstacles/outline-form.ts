import * as z from "zod/mini";
import type { NamedFigure } from "../../drawing/chart.js";
import { CHART_BOX, captioned } from "../../drawing/chart.js";
import { MaterialKey } from "../../drawing/materials.js";
import { drawBoundary, drawFound, MOVED, shapePanel, TRUTH, UNSEEN } from "../../drawing/shape-panel.js";
import { clipped, element } from "../../drawing/svg.js";
import { Plane, viewAbout } from "../../drawing/view.js";
import type { Boundary } from "../../geometry/boundary.js";
import { shapeError } from "../../geometry/polygon.js";
import { sum } from "../../numerics/vector.js";
import { csvText } from "../../result/csv.js";
import { boundaryFacts, hasUnseen } from "../../result/facts.js";
import type { Result } from "../../result/result.js";
import { readStoredTable } from "../../result/tables.js";
import { damagedResult, storedPointList } from "../../result/validate.js";
import type { Compared, Panels, ShapeForm } from "../form.js";
import { scoredBoundary } from "../score.js";

const BOUNDARY_COLUMNS: readonly string[] = ["obstacle", "x", "y", "sigma"];

export function boundaryCsv(boundary: Boundary): string {
  const columns = boundary.some(({ seen }) => seen) ? [...BOUNDARY_COLUMNS, "seen"] : BOUNDARY_COLUMNS;
  const rows = boundary.flatMap(({ x, y, sigma, seen }, index) =>
    x.map((_, at) => [index + 1, x[at], y[at], sigma?.[at], seen?.[at]].slice(0, columns.length)),
  );
  return csvText(columns, rows);
}

export function readStoredBoundary(file: string, open: boolean): Boundary {
  const table = readStoredTable(file, BOUNDARY_COLUMNS);
  return [...new Set(table.obstacle)].map((obstacle) => {
    const part = (name: string): number[] =>
      [...(table[name] ?? [])].filter((_, row) => table.obstacle[row] === obstacle);
    const [x, y, sigma, seen] = ["x", "y", "sigma", "seen"].map(part);
    if (x.length === 0 || ![...x, ...y].every(Number.isFinite)) throw damagedResult("a point is incomplete", file);
    const hasSeen = !seen.every(Number.isNaN);
    if (hasSeen && seen.some((flag) => flag !== 0 && flag !== 1)) throw damagedResult('"seen" is not 1 or 0', file);
    return { x, y, ...(open && { open }), ...(!sigma.every(Number.isNaN) && { sigma }), ...(hasSeen && { seen }) };
  });
}

/** The results' outlines in one plane. `outlinesOf` gives those of a result or of the truth. */
export function overlaid(
  runs: readonly Compared[],
  truth: Boundary | undefined,
  scope: string,
  outlinesOf: (result: Result) => Boundary | undefined,
): NamedFigure {
  // A run that went astray must not shrink the others.
  const sound = runs.filter(({ result }) => result.explains_data);
  const view = viewAbout([truth, ...(sound.length > 0 ? sound : runs).map(({ result }) => outlinesOf(result))], 1.2);
  const plane = new Plane(CHART_BOX, view, runs[0].result.length_unit);
  const outlines = runs.map(({ result }) => outlinesOf(result));
  const lines = runs.map(({ style }, at) => drawFound(outlines[at], plane, style)).reverse();
  const moved = runs[0].result.shift_to_truth ? `, ${MOVED}` : "";
  return captioned(
    { name: "boundaries", title: "Boundaries", caption: `Each strategy's result${scope}${moved}, the best first.` },
    plane.plot.draw([clipped(CHART_BOX, [...lines, drawBoundary(truth, plane, TRUTH)])]),
    [
      ...runs.map(({ style }) => style),
      ...(outlines.some((each) => hasUnseen(each)) ? [UNSEEN] : []),
      ...(truth ? [TRUTH] : []),
    ],
  );
}

/** Obstacles in 2D, by points of their boundaries. */
export const outlineForm: ShapeForm = {
  field: "boundary",
  files: ["boundary.csv"],
  schema: z.array(storedPointList),
  errorName: "shape error",
  mostSteps: 250,
  rows: ({ boundary = [] }) => sum(boundary.map(({ x }) => x.length)),
  write: ({ boundary = [] }) => [["boundary.csv", boundaryCsv(boundary)]],
  read: (file, { settings }) => ({
    boundary: readStoredBoundary(file, ["crack", "aperture"].includes(String(settings.geometry))),
  }),
  distance: (later, earlier) => shapeError(later.boundary ?? [], earlier.boundary ?? []),
  facts: (result) => boundaryFacts(result.boundary ?? [], result),
  extentOf: (shown) => [scoredBoundary(shown), shown.truth, shown.known].flatMap((boundary) => boundary ?? []),
  draw({ box, rowWidth, view, setup, current, alternative, earlier, layers }): Panels {
    const trail = (plane: Plane): string[] => [
      element("g", { class: "trail" }, [layers?.((sketch) => drawBoundary(scoredBoundary(sketch), plane)) ?? ""]),
    ];
    const key = new MaterialKey(layers ? [] : current.materials);
    const shapes = layers
      ? { earlier: [], layers: trail }
      : {
          current: scoredBoundary(current),
          alternative: alternative && scoredBoundary(alternative),
          key,
          earlier: earlier.map(scoredBoundary),
        };
    const { svg, below } = shapePanel(box, view, setup, { ...shapes, isMoved: Boolean(current.shift_to_truth) });
    return {
      svg: svg + key.legend([box.x - 20, box.y + box.height + 105 + below], rowWidth),
      below: below + key.height,
    };
  },
  overlay: (runs, { truth }, scope) => overlaid(runs, truth, scope, scoredBoundary),
};
