import type * as z from "zod/mini";
import type { NamedFigure } from "../drawing/chart.js";
import type { ValueRange } from "../drawing/heat-map.js";
import type { Style } from "../drawing/series.js";
import type { FigureSetup } from "../drawing/shape-panel.js";
import type { Box } from "../drawing/svg.js";
import type { Scatter, View } from "../drawing/view.js";
import type { Fact } from "../result/facts.js";
import type { Result, ResultSummary, Sketch, StoredLayout, Truth } from "../result/result.js";
/** What to draw of a shape, and where. */
export interface Drawing {
  readonly box: Box;
  /** Of a row of further panels below the box. */
  readonly rowWidth: number;
  readonly view: View;
  /** The colour scale of `valuesOf`, where other pictures share it. */
  readonly colours?: ValueRange;
  readonly setup: FigureSetup;
  readonly current: Sketch;
  /** A different scene that fits about as well as `current`. */
  readonly alternative?: Sketch;
  readonly earlier: readonly Sketch[];
  /** In place of `current`, draws several shapes as layers of which a script shows one. */
  readonly layers?: (draw: (sketch: Sketch) => string) => string;
}

export interface Panels {
  readonly svg: string;
  /** The height that they take below the box and its legend. */
  readonly below: number;
}

/** A result of a comparison, with the line that stands for it. */
export interface Compared {
  readonly result: Result;
  readonly style: Style;
}

/** How the shapes of a kind are stored, drawn and told of. */
export interface ShapeForm {
  /** The field of a result, and of an iterate's record, that holds the shape. */
  readonly field: Exclude<keyof Sketch, "error" | "shift_to_truth" | "materials">;
  /** The files that it may write. The first holds the shape. */
  readonly files: readonly string[];
  /** Of the field in a record. */
  readonly schema: z.ZodMiniType;
  /** What the distance from the truth is called. */
  readonly errorName: string;
  /** The iterates that keep a report to about a megabyte. */
  readonly mostSteps: number;
  /** The length by which a shortened file is noticed. */
  rows(result: Result): number;
  write(result: Result): [name: string, content: string | Uint8Array][];
  read(file: string, summary: ResultSummary, layout: StoredLayout): Partial<Result>;
  /** How far a shape lies from an earlier one, over that one's size. */
  distance(later: Result, earlier: Result): number;
  facts(result: Result): Fact[];
  /** What a view must hold of a shape, and of the truth if that is given. */
  extentOf(shown: Sketch & Truth): Scatter[];
  /** What a colour scale must hold. */
  valuesOf?(sketch: Sketch): readonly number[];
  draw(drawing: Drawing): Panels;
  /** The results in one figure, the best first. `scope` says which they are. */
  overlay(runs: readonly Compared[], truth: Truth, scope: string): NamedFigure;
}
