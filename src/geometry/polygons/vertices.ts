import { sum } from "../../numerics/vector.js";
import type { Outline } from "../boundary.js";
import type { Points } from "../curve.js";
import type { PointList } from "../interpolate.js";
import type { BodyLayout } from "../layout.js";
import { layoutBy } from "../layout.js";
import { CLOSED, crosses, diameter, distanceTo, gapBetween } from "../polygon.js";

/** The vertices, counter-clockwise. Edge j runs from vertex j to the next. */
export type Polygon = Points;

export type Pair = readonly [x: number, y: number];

/** Closer than this share of a polygon's size is contact. */
const CONTACT: number = 1e-9;

export const polygonThrough = (vertices: readonly (readonly number[])[]): Polygon => ({
  x: Float64Array.from(vertices, ([x]) => x),
  y: Float64Array.from(vertices, ([, y]) => y),
});

export const verticesOf = ({ x, y }: PointList): Pair[] => Array.from(x, (value, j) => [value, y[j]]);

export function edgesOf({ x, y }: PointList): Pair[] {
  return Array.from(x, (_, j) => [x[(j + 1) % x.length] - x[j], y[(j + 1) % x.length] - y[j]]);
}

export const edgeLengths = (polygon: PointList): number[] => edgesOf(polygon).map(([x, y]) => Math.hypot(x, y));

/** Positive for a counter-clockwise polygon. */
export function areaOf(polygon: PointList): number {
  const { x, y } = polygon;
  return sum(edgesOf(polygon).map(([dx, dy], j) => (x[j] - x[0]) * dy - (y[j] - y[0]) * dx)) / 2;
}

/** How far the boundary turns to the left at each vertex. */
export function turnsOf(polygon: PointList): number[] {
  return edgesOf(polygon).map(([x, y], j, edges) => {
    const [bx, by] = edges[(j || edges.length) - 1];
    return Math.atan2(bx * y - by * x, bx * x + by * y);
  });
}

/** The polygon of points that run either way round. Those that lie on an edge are no vertices. */
export function polygonFrom(points: PointList): Polygon {
  const turns = turnsOf(points);
  const corners = verticesOf(points).filter((_, j) => Math.abs(turns[j]) > 1e-7);
  return polygonThrough(areaOf(points) < 0 ? corners.toReversed() : corners);
}

/** Points at the given shares of each edge. */
export function alongEdges(polygon: Polygon, shares: readonly (readonly number[])[]): Points {
  const { x, y } = polygon;
  return polygonThrough(
    edgesOf(polygon).flatMap(([dx, dy], j) => shares[j].map((s) => [x[j] + s * dx, y[j] + s * dy])),
  );
}

/** The shares of each edge at which a result holds points: the vertices, and at least 256 in all. */
export function storedShares(polygon: Polygon): number[][] {
  const lengths = edgeLengths(polygon);
  const counts = lengths.map((length) => Math.ceil((256 * length) / sum(lengths)));
  return counts.map((count) => Array.from({ length: count }, (_, j) => j / count));
}

/** The outward unit normal of each of the points that `alongEdges` gives. */
export function normalsAlong(polygon: Polygon, shares: readonly (readonly number[])[]): Points {
  return polygonThrough(
    edgesOf(polygon).flatMap(([x, y], j) => shares[j].map(() => [y / Math.hypot(x, y), -x / Math.hypot(x, y)])),
  );
}

export const asOutline = ({ x, y }: Points): Outline => ({ x: Array.from(x), y: Array.from(y) });

/** One edge, as an open chain. */
export function edgeOf({ x, y }: Polygon, j: number): PointList {
  const next = (j + 1) % x.length;
  return { x: [x[j], x[next]], y: [y[j], y[next]], open: true };
}

function touchesItself(polygon: Polygon, reach: number): boolean {
  const count = polygon.x.length;
  return verticesOf(polygon).some(([x, y], vertex) =>
    polygon.x.some(
      (_, j) => j !== vertex && (j + 1) % count !== vertex && distanceTo(edgeOf(polygon, j), x, y) < reach,
    ),
  );
}

function flaw(polygon: Polygon): string | undefined {
  if (polygon.x.length < 3) return "has fewer than 3 corners";
  if (crosses(polygon, polygon) || touchesItself(polygon, CONTACT * diameter(polygon))) return "crosses itself";
  return areaOf(polygon) > 0 ? undefined : "encloses no area";
}

export const polygonLayout = (shape: readonly Polygon[]): BodyLayout =>
  layoutBy<Polygon>(
    { ...CLOSED, noun: "polygon", flaw, meet: (a, b) => gapBetween(a, b) < CONTACT * diameter(a) },
    shape,
  );
