import type { Boundary, Outline } from "../geometry/boundary.js";
import { hasUnseen } from "../result/facts.js";
import type { Result, Truth } from "../result/result.js";
import type { MaterialKey } from "./materials.js";
import { KNOWN } from "./materials.js";
import { evenSample } from "./sampling.js";
import { isEdgeSeen, splitBySeen } from "./seen.js";
import { LEGEND_ROW, legend, type Style } from "./series.js";
import { RECEIVERS, SOURCES, stationMarks } from "./stations.js";
import { type Box, COLOURS, clipped, element, type Pixel, polyline, type Stroke, stroked } from "./svg.js";
import { Plane, type View } from "./view.js";

/** What stays the same from iterate to iterate. */
export type FigureSetup = Truth & Pick<Result, "sources" | "receivers" | "length_unit">;

const CURRENT: Style = { colour: COLOURS.blue, width: 2.5, label: "boundary" };
const EARLIER: Style = { colour: COLOURS.faint, width: 0.8, label: "earlier iterates" };
const BAND: Style = { colour: COLOURS.band, marker: "swatch", label: "2σ band" };
export const TRUTH: Style = { colour: COLOURS.ink, width: 1.4, dash: "6 4", label: "truth" };
export const UNSEEN: Style = { colour: COLOURS.grey, width: 2.5, dash: "2.5 3.5", label: "not seen by the data" };
export const ALTERNATIVE: Style = { colour: COLOURS.purple, width: 2, label: "alternative scene" };

/** Said of a shape whose position the data does not fix. */
export const MOVED: string = "moved onto the truth";

const MOST_POINTS = 512;
const MOST_EARLIER = 12;

const indicesOf = ({ x }: Outline): readonly number[] => evenSample([...x.keys()], MOST_POINTS);

export function boundaryPath(boundary: Boundary, plane: Plane): string {
  const path = (outline: Outline): string =>
    `${polyline(indicesOf(outline).map((at) => plane.at([outline.x[at], outline.y[at]])))}${outline.open ? "" : "Z"}`;
  return boundary.map(path).join("");
}

export function drawBoundary(boundary: Boundary | undefined, plane: Plane, stroke: Stroke = CURRENT): string {
  return boundary?.length ? stroked(boundaryPath(boundary, plane), stroke) : "";
}

/** A boundary that was found, with the part that the data does not see drawn as such. */
export function drawFound(boundary: Boundary | undefined, plane: Plane, stroke: Stroke = CURRENT): string {
  const { seen, unseen } = splitBySeen(boundary);
  return drawBoundary(unseen, plane, { ...UNSEEN, width: stroke.width }) + drawBoundary(seen, plane, stroke);
}

export function drawKnown(boundary: Boundary | undefined, plane: Plane): string {
  return boundary
    ? element("path", { d: boundaryPath(boundary, plane), fill: KNOWN.colour, stroke: COLOURS.muted })
    : "";
}

/** Triangles that all turn one way. Two offset curves would leave holes where they cross, as they do in hollows. */
function bandPath(outline: Outline, plane: Plane, isSeen: boolean): string {
  const { x, y, sigma, open } = outline;
  if (!sigma) return "";
  const indices = indicesOf(outline);
  const ribs = indices.map((at) => {
    const [before, after] = [at - 1, at + 1].map((next) =>
      open ? (next in x ? next : at) : (next + x.length) % x.length,
    );
    const [dx, dy] = [x[after] - x[before], y[after] - y[before]];
    const reach = Math.min(2 * sigma[at], 4 * plane.view.halfWidth) / Math.hypot(dx, dy);
    return [reach, -reach].map((offset) => plane.at([x[at] + offset * dy, y[at] - offset * dx]));
  });
  const triangle = (a: Pixel, b: Pixel, c: Pixel): string => {
    const turnsLeft = (b[0] - a[0]) * (c[1] - a[1]) > (b[1] - a[1]) * (c[0] - a[0]);
    return polyline(turnsLeft ? [a, b, c] : [a, c, b]);
  };
  const strip = ribs.slice(0, open ? -1 : undefined).map(([outer, inner], at) => {
    const next = (at + 1) % ribs.length;
    if (isEdgeSeen(outline, indices[at], indices[next]) !== isSeen) return "";
    const [nextOuter, nextInner] = ribs[next];
    return triangle(outer, inner, nextOuter) + triangle(inner, nextInner, nextOuter);
  });
  return strip.join("");
}

export interface Shapes {
  readonly current?: Boundary;
  readonly alternative?: Boundary;
  readonly isMoved?: boolean;
  readonly key?: MaterialKey;
  readonly earlier: readonly (Boundary | undefined)[];
  /** More to draw under the truth. */
  readonly layers?: (plane: Plane) => readonly string[];
}

/** 2D obstacles on equal axes in a square box, with a legend of up to three rows below, and `below` pixels more. */
export function shapePanel(
  box: Box,
  view: View,
  setup: FigureSetup,
  { current, alternative, isMoved, key, earlier, layers }: Shapes,
): { svg: string; below: number } {
  const plane = new Plane(box, view, setup.length_unit);
  const [band, unseenBand] = [true, false].map((isSeen) =>
    current?.map((outline) => bandPath(outline, plane, isSeen)).join(""),
  );
  const stations = [stationMarks(setup.sources, SOURCES, plane), stationMarks(setup.receivers, RECEIVERS, plane)];
  const fills = key?.fills(current?.map((outline) => [outline]) ?? [], plane, (outlines) =>
    boundaryPath(outlines, plane),
  );
  const shapes = [
    drawKnown(setup.known, plane),
    fills?.under ?? "",
    unseenBand ? element("path", { d: unseenBand, fill: UNSEEN.colour, "fill-opacity": 0.14 }) : "",
    band ? element("path", { d: band, fill: BAND.colour }) : "",
    ...evenSample(earlier, MOST_EARLIER).map((boundary) => drawBoundary(boundary, plane, EARLIER)),
    drawBoundary(alternative, plane, ALTERNATIVE),
    drawFound(current, plane),
    ...(layers?.(plane) ?? []),
    drawBoundary(setup.truth, plane, TRUTH),
    fills?.over ?? "",
  ];
  const styles = [
    isMoved ? { ...CURRENT, label: MOVED } : CURRENT,
    ...(band ? [BAND] : []),
    ...(setup.truth ? [TRUTH] : []),
    ...(setup.known ? [KNOWN] : []),
    EARLIER,
  ];
  const caveats = [...(hasUnseen(current) ? [UNSEEN] : []), ...(alternative ? [ALTERNATIVE] : [])];
  const rows = [styles, caveats, stations.map(({ style }) => style)].filter((row) => row.length > 0);
  const svg = [
    plane.plot.draw([clipped(box, shapes)]),
    ...stations.map(({ marks }) => marks),
    ...rows.map((row, at) => legend([box.x - 20, box.y + box.height + 48 + at * LEGEND_ROW], box.width + 50, row)),
  ].join("");
  return { svg, below: caveats.length > 0 ? LEGEND_ROW : 0 };
}
