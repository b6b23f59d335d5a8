import { shortened } from "../support/format.js";
import {
  CHARACTER_WIDTH,
  charactersIn,
  element,
  isFinitePoint,
  type Pixel,
  polyline,
  type Stroke,
  stroked,
  TEXT_SIZE,
  text,
} from "./svg.js";

/** Path data from a marker's centre. */
const MARKERS = {
  dot: "m-2.4 0a2.4 2.4 0 1 0 4.8 0a2.4 2.4 0 1 0-4.8 0",
  speck: "m-1.6 0a1.6 1.6 0 1 0 3.2 0a1.6 1.6 0 1 0-3.2 0",
  square: "m-2.2-2.2h4.4v4.4h-4.4z",
  triangle: "m0-6l5.5 10h-11z",
  ring: "m-6 0a6 6 0 1 0 12 0a6 6 0 1 0-12 0",
  cross: "m-2.5-2.5l5 5m0-5l-5 5",
  swatch: "m-12-5h24v10h-24z",
} as const;

/** How a set of points is drawn, and its name in the legend. */
export interface Style extends Stroke {
  readonly label?: string;
  readonly marker?: keyof typeof MARKERS;
  /** Whether a line joins the points. Default: only if there is no marker. */
  readonly joined?: boolean;
  readonly opacity?: number;
}

export interface Series extends Style {
  readonly points: readonly Pixel[];
}

function markers(points: readonly Pixel[], { marker, colour, opacity }: Style): string {
  if (!marker) return "";
  const path = points.filter(isFinitePoint).map((point) => polyline([point]) + MARKERS[marker]);
  if (marker === "ring" || marker === "cross") return stroked(path.join(""), { colour, width: 1.3 });
  return element("path", { d: path.join(""), fill: colour, "fill-opacity": opacity });
}

function line(points: readonly Pixel[], style: Style): string {
  return (style.joined ?? !style.marker) ? stroked(polyline(points), style) : "";
}

/** The points are in pixels. */
export function drawPoints(points: readonly Pixel[], style: Style): string {
  return line(points, style) + markers(points, style);
}

export const LEGEND_ROW = 19;
const SAMPLE = 24;

/** The styles that have a label, in rows from a top left corner. Entries wrap at `width`, or each has a row. */
export function legend([left, top]: Pixel, width: number, styles: readonly Style[], { stacked = false } = {}): string {
  let [x, y] = [left, top + LEGEND_ROW / 2];
  const entries = styles.map((style) => {
    if (!style.label) return "";
    const label = shortened(style.label, charactersIn(width - SAMPLE));
    const length = SAMPLE + 20 + label.length * CHARACTER_WIDTH * TEXT_SIZE;
    if (x > left && (stacked || x + length - 20 > left + width)) [x, y] = [left, y + LEGEND_ROW];
    const ends: Pixel[] = [
      [x, y],
      [x + SAMPLE, y],
    ];
    const sample = line(ends, style) + markers([[x + SAMPLE / 2, y]], { ...style, opacity: undefined });
    const entry = sample + text([x + SAMPLE + 5, y + 4.5], label);
    x += length;
    return entry;
  });
  return entries.join("");
}
