import type { StartedEvent } from "../../pipeline/events.js";
import type { IterationRecord, Result } from "../../pipeline/result.js";
import { iterationText } from "../text/facts.js";
import { CHOSEN, type ConvergenceAxes, convergencePanel, levelsOf, tightAxes } from "./convergence-panel.js";
import { heading, titleOf } from "./heading.js";
import type { ValueRange } from "./heat-map.js";
import { colourRange, mediumPanel } from "./medium-panel.js";
import { extent } from "./scale.js";
import { drawBoundary, type Stage, shapePanel } from "./shape-panel.js";
import { type Layers, projectionPanels, projectionSide, shadedPanel } from "./surface/panels.js";
import { type Box, element, type Figure, figure } from "./svg.js";
import { boxesAbout, reach, type Scatter, type View, viewOf } from "./view.js";

/** What is known before the first iterate. */
export type Scene = Stage & Pick<StartedEvent, "input" | "noise">;

export interface FrameAxes extends ConvergenceAxes {
  readonly view: View;
  /** The square that the shapes so far need. */
  readonly needed: View;
  /** The colour scale of a medium, and the values that the images so far need it to hold. */
  readonly colours?: { readonly range: ValueRange; readonly needed: ValueRange };
}

const [WIDTH, HEIGHT] = [960, 570];
const SHAPE: Box = { x: 76, y: 76, width: 380, height: 380 };
const CONVERGENCE: Box = { x: 556, y: 76, width: 380, height: 380 };

/** The row of a surface's projections, and what it adds to the height. */
const [ROW_TOP, ROW_WIDTH] = [580, 860];
const ROW_HEIGHT = projectionSide(ROW_WIDTH) + 86;

function cornersOf({ centre, halfWidth }: View): Scatter {
  const [x, y, z] = centre.map((middle) => [middle - halfWidth, middle + halfWidth]);
  return { x, y, z };
}

const shapeOf = ({ boundary, surface }: IterationRecord): readonly Scatter[] | undefined =>
  boundary ?? boxesAbout(surface);
const truthOf = ({ truth, true_surface }: Stage): readonly Scatter[] | undefined => truth ?? boxesAbout(true_surface);

function surfacePanels(view: View, stage: Stage, layers: Layers, density: number): string {
  return (
    shadedPanel(SHAPE, view, layers, density) + projectionPanels([SHAPE.x, ROW_TOP], ROW_WIDTH, view, stage, layers)
  );
}

function widenColours(colours: FrameAxes["colours"], { medium }: IterationRecord): FrameAxes["colours"] {
  if (!medium) return colours;
  const [low, high] = extent(medium.index_squared);
  if (colours && low >= colours.range[0] && high <= colours.range[1]) return colours;
  const needed = extent([low, high, ...(colours?.needed ?? [])]);
  return { needed, range: colourRange([], "index_squared", needed) };
}

/**
 * Axes that also hold a new iterate: the same object if they already do. They grow in large steps, because each step
 * means that the earlier frames are drawn again.
 */
export function widenAxes(axes: FrameAxes | undefined, record: IterationRecord, scene: Scene): FrameAxes {
  const points = shapeOf(record)?.flatMap(({ x, y, z }) => x.map((_, at) => [x[at], y[at], z?.[at] ?? 0])) ?? [];
  const [low, high] = extent([...levelsOf([record], scene.noise), ...(axes?.levels ?? [])], [0.1, 1]);
  const holdsShape = axes !== undefined && points.every((point) => reach(axes.view, point) < 0.9);
  const holdsLevels = low === axes?.levels[0] && high === axes.levels[1];
  const colours = widenColours(axes?.colours, record);
  if (holdsShape && holdsLevels && colours === axes.colours && record.iteration <= axes.lastIteration) return axes;

  const needed = viewOf([axes && [cornersOf(axes.needed)], shapeOf(record), truthOf(scene)], 1);
  return {
    needed,
    colours,
    view: holdsShape ? axes.view : { ...needed, halfWidth: 1.5 * needed.halfWidth },
    levels: [
      low === axes?.levels[0] ? low : 10 ** Math.floor(Math.log10(Math.min(0.8 * low, scene.noise ? 1 : 0.01))),
      high === axes?.levels[1] ? high : Math.max(1.5, 2 * high),
    ],
    lastIteration: 20 * 2 ** Math.ceil(Math.log2(Math.max(1, record.iteration / 20))),
  };
}

/** The last of the records, with those before it. */
export function frameFigure(scene: Scene, records: readonly IterationRecord[], axes: FrameAxes): Figure {
  const record = records[records.length - 1];
  const earlier = records.slice(0, -1).map(({ boundary }) => boundary);
  const { surface, medium } = record;
  return figure(WIDTH, HEIGHT + (surface ? ROW_HEIGHT : 0), iterationText(record), [
    heading(WIDTH, titleOf(scene.input), iterationText(record)),
    medium && axes.colours
      ? mediumPanel(SHAPE, scene, { frame: medium, range: axes.colours.range })
      : surface
        ? surfacePanels(axes.view, scene, (draw) => draw(surface), 1.5)
        : shapePanel(SHAPE, axes.view, scene, { current: record.boundary, earlier }),
    convergencePanel(CONVERGENCE, axes, { records, noise: scene.noise }),
  ]);
}

/** The frames of `steps` in one figure. What belongs to step n is in groups with `data-step="n"`, for a script to show. */
export function historyFigure(result: Result, steps: readonly IterationRecord[]): Figure {
  const { iterations: records, noise, surface, medium } = result;
  const layers = (draw: (record: IterationRecord) => string): string[] =>
    steps.map((record, step) => element("g", { "data-step": step }, [draw(record)]));
  const view = viewOf([truthOf(result), ...steps.map(shapeOf)], 1.25);
  const shape = medium
    ? mediumPanel(SHAPE, result, { frame: medium, range: colourRange(steps.map((step) => step.medium)) }, (draw) =>
        layers((step) => draw(step.medium)).join(""),
      )
    : surface
      ? surfacePanels(view, result, (draw) => layers((record) => draw(record.surface ?? [])).join(""), 0.8)
      : shapePanel(SHAPE, view, result, {
          earlier: [],
          layers: (plane) => [
            element(
              "g",
              { class: "trail" },
              layers(({ boundary }) => drawBoundary(boundary, plane)),
            ),
          ],
        });
  const convergence = convergencePanel(CONVERGENCE, tightAxes(records, noise), {
    records,
    noise,
    layers: (plot) => layers(({ iteration, misfit }) => plot.series({ ...CHOSEN, points: [[iteration, misfit]] })),
  });
  const panels = element("g", { transform: "translate(0 -50)" }, [shape, convergence]);
  return figure(
    WIDTH,
    HEIGHT - 50 + (surface ? ROW_HEIGHT : 0),
    `The ${medium ? "medium" : "boundary"} and the misfit of each iteration`,
    [panels],
  );
}
