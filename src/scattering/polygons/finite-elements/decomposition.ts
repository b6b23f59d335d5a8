import { type Pair, type Polygon, turnsOf } from "../../../geometry/polygons/vertices.js";
import { gaussLegendre } from "../../../numerics/gauss-legendre.js";

/** A quadrature node on an interface, or a source. */
export interface Node {
  readonly x: number;
  readonly y: number;
  readonly normalX: number;
  readonly normalY: number;
  readonly weight: number;
}

/** The ring between a polygon and a curve round it, cut into one element a vertex. */
export interface Decomposition {
  /** It may have vertices within straight edges. */
  readonly polygon: Polygon;
  /** How many Bessel functions each element has. */
  readonly counts: readonly number[];
  /** For each edge, the way out from its middle. It parts the elements of that edge's ends. */
  readonly cuts: readonly Node[][];
  /** Each element's part of the outer curve. */
  readonly rims: readonly Node[][];
  /** Of the field beyond that curve. */
  readonly sources: readonly Node[];
  /** Whether a point is beyond it. */
  isBeyond(point: readonly number[]): boolean;
}

/** With `terms` at a right-angled corner. Others get more or fewer, to reach the same order. */
export function besselCounts(polygon: Polygon, terms: number): number[] {
  return turnsOf(polygon).map((turn) => Math.round((terms * (Math.PI + turn)) / (1.5 * Math.PI)));
}

function gaussRule(from: number, to: number, count: number): Pair[] {
  const { nodes, weights } = gaussLegendre(Math.ceil(count));
  return Array.from(nodes, (node, j) => [from + ((to - from) * (1 + node)) / 2, ((to - from) * weights[j]) / 2]);
}

/** Gauss's nodes on a line through a point, between two distances along a direction. The normal is to its right. */
export function lineNodes([x, y]: Pair, angle: number, from: number, to: number, count: number): Node[] {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return gaussRule(from, to, count).map(([r, weight]) => ({
    x: x + r * cos,
    y: y + r * sin,
    normalX: sin,
    normalY: -cos,
    weight,
  }));
}

export function nodeOnCircle([x, y]: Pair, radius: number, angle: number, weight: number): Node {
  const [normalX, normalY] = [Math.cos(angle), Math.sin(angle)];
  return { x: x + radius * normalX, y: y + radius * normalY, normalX, normalY, weight };
}

/** Gauss's nodes on a circle, between two angles. */
export function arcNodes(centre: Pair, radius: number, from: number, to: number, count: number): Node[] {
  return gaussRule(from, to, count).map(([angle, share]) => nodeOnCircle(centre, radius, angle, radius * share));
}
