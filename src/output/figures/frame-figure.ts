import { heading, titleOf } from "../../drawing/heading.js";
import type { ValueRange } from "../../drawing/heat-map.js";
import { colourRange } from "../../drawing/heat-map.js";
import { MaterialKey } from "../../drawing/materials.js";
import { extent } from "../../drawing/scale.js";
import type { FigureSetup } from "../../drawing/shape-panel.js";
import { type Box, element, type Figure, figure } from "../../drawing/svg.js";
import { reach, type Scatter, type View, viewAbout } from "../../drawing/view.js";
import { formHolding } from "../../kinds/registry.js";
import type { StartedEvent } from "../../result/events.js";
import type { IterationRecord, Result } from "../../result/result.js";
import { iterationText } from "../text/facts.js";
import { CHOSEN, type ConvergenceAxes, convergencePanel, levelsOf, tightAxes } from "./convergence-panel.js";

/** What is known before the first iterate. */
export type FrameSetup = FigureSetup & Pick<StartedEvent, "input" | "noise">;

export interface FrameAxes extends ConvergenceAxes {
  readonly view: View;
  /** The square that the shapes so far need. */
  readonly needed: View;
  /** The room that the key of the materials has needed. All frames of an animation have one size. */
  readonly keyHeight: number;
  /** The colour scale of a medium, and the values that the images so far need it to hold. */
  readonly colours?: { readonly range: ValueRange; readonly needed: ValueRange };
}

const [WIDTH, HEIGHT] = [960, 570];
const SHAPE: Box = { x: 76, y: 76, width: 380, height: 380 };
const CONVERGENCE: Box = { x: 556, y: 76, width: 380, height: 380 };

const ROW_WIDTH = 860;
function cornersOf({ centre, halfWidth }: View): Scatter {
  const [x, y, z] = centre.map((middle) => [middle - halfWidth, middle + halfWidth]);
  return { x, y, z };
}

function widenColours(colours: FrameAxes["colours"], record: IterationRecord): FrameAxes["colours"] {
  const values = formHolding(record).valuesOf?.(record);
  if (!values) return colours;
  const [low, high] = extent(values);
  if (colours && low >= colours.range[0] && high <= colours.range[1]) return colours;
  const needed = extent([low, high, ...(colours?.needed ?? [])]);
  return { needed, range: colourRange(needed) };
}

/**
 * Axes that also hold a new iterate: the same object if they already do. They grow in large steps, because each step
 * means that the earlier frames are drawn again.
 */
export function widenAxes(axes: FrameAxes | undefined, record: IterationRecord, setup: FrameSetup): FrameAxes {
  const points = formHolding(record)
    .extentOf(record)
    .flatMap(({ x, y, z }) => x.map((_, at) => [x[at], y[at], z?.[at] ?? 0]));
  const [low, high] = extent([...levelsOf([record], setup.noise), ...(axes?.levels ?? [])], [0.1, 1]);
  const holdsShape = axes !== undefined && points.every((point) => reach(axes.view, point) < 0.9);
  const holdsLevels = low === axes?.levels[0] && high === axes.levels[1];
  const colours = widenColours(axes?.colours, record);
  const keyHeight = Math.max(axes?.keyHeight ?? 0, new MaterialKey(record.materials).height);
  const holdsKeys = colours === axes?.colours && keyHeight === axes?.keyHeight;
  if (holdsShape && holdsLevels && holdsKeys && record.iteration <= axes.lastIteration) return axes;

  const needed = viewAbout(
    [axes && [cornersOf(axes.needed)], formHolding(record).extentOf({ ...setup, ...record })],
    1,
  );
  return {
    needed,
    colours,
    keyHeight,
    view: holdsShape ? axes.view : { ...needed, halfWidth: 1.5 * needed.halfWidth },
    levels: [
      low === axes?.levels[0] ? low : 10 ** Math.floor(Math.log10(Math.min(0.8 * low, setup.noise ? 1 : 0.01))),
      high === axes?.levels[1] ? high : Math.max(1.5, 2 * high),
    ],
    lastIteration: 20 * 2 ** Math.ceil(Math.log2(Math.max(1, record.iteration / 20))),
  };
}

/** The last of the records, with those before it. */
export function frameFigure(setup: FrameSetup, records: readonly IterationRecord[], axes: FrameAxes): Figure {
  const record = records[records.length - 1];
  const drawing = { box: SHAPE, rowWidth: ROW_WIDTH, view: axes.view, colours: axes.colours?.range, setup: setup };
  const shape = formHolding(record).draw({ ...drawing, current: record, earlier: records.slice(0, -1) });
  const spare = axes.keyHeight - new MaterialKey(record.materials).height;
  return figure(WIDTH, HEIGHT + shape.below + spare, iterationText(record), [
    heading(WIDTH, titleOf(setup.input), iterationText(record)),
    shape.svg,
    convergencePanel(CONVERGENCE, axes, { records, noise: setup.noise }),
  ]);
}

/** The frames of `steps` in one figure. What belongs to step n is in groups with `data-step="n"`, for a script to show. */
export function historyFigure(result: Result, steps: readonly IterationRecord[]): Figure {
  const [{ iterations: records, noise }, form] = [result, formHolding(result)];
  const layers = (draw: (record: IterationRecord) => string): string[] =>
    steps.map((record, step) => element("g", { "data-step": step }, [draw(record)]));
  const shape = form.draw({
    box: SHAPE,
    rowWidth: ROW_WIDTH,
    view: viewAbout([result, ...steps].map(form.extentOf), 1.25),
    colours: steps.reduce(widenColours, undefined)?.range,
    setup: result,
    current: result,
    earlier: [],
    layers: (draw) => layers(draw).join(""),
  });
  const convergence = convergencePanel(CONVERGENCE, tightAxes(records, noise), {
    records,
    noise,
    layers: (plot) => layers(({ iteration, misfit }) => plot.series({ ...CHOSEN, points: [[iteration, misfit]] })),
  });
  const panels = element("g", { transform: "translate(0 -50)" }, [shape.svg, convergence]);
  return figure(WIDTH, HEIGHT - 50 + shape.below, `The ${form.field} and the misfit of each iteration`, [panels]);
}
