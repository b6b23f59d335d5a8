import { distanceTo } from "../../../geometry/polygon.js";
import {
  alongEdges,
  edgeLengths,
  edgeOf,
  edgesOf,
  type Pair,
  type Polygon,
  turnsOf,
  verticesOf,
} from "../../../geometry/polygons/vertices.js";
import { arcNodes, besselCounts, type Decomposition, lineNodes } from "./decomposition.js";

/** The collar's width, over the polygon's smallest feature. */
const WIDTH: number = 0.3;

/** The least distance from a corner to an edge that does not end there. Within it the corner's series converges. */
export function smallestFeature(polygon: Polygon): number {
  const { length } = polygon.x;
  const ofCorners = verticesOf(polygon).flatMap(([x, y], corner) =>
    Array.from({ length: length - 2 }, (_, j) => distanceTo(edgeOf(polygon, (corner + 1 + j) % length), x, y)),
  );
  return ofCorners.reduce((least, distance) => Math.min(least, distance));
}

/**
 * For any polygon: an outer curve that follows it at a constant distance, as Barnett and Betcke (2010, section 6.2) fit
 * theirs to a snowflake. Long edges get further vertices, so that no element comes near another's singularity. The
 * sources lie on the edges.
 */
export function collarRound(corners: Polygon, terms: number): Decomposition {
  const feature = smallestFeature(corners);
  const pieces = edgeLengths(corners).map((length) => Math.ceil(length / feature - 0.25));
  const polygon = alongEdges(
    corners,
    pieces.map((count) => Array.from({ length: count }, (_, j) => j / count)),
  );
  const [vertices, lengths, turns] = [verticesOf(polygon), edgeLengths(polygon), turnsOf(polygon)];
  const headings = edgesOf(polygon).map(([x, y]) => Math.atan2(y, x));
  // In a hollow corner the two sides of the outer curve meet early, by this multiple of the width.
  const mitres = turns.map((turn) => Math.max(0, -Math.tan(turn / 2)));
  const width = Math.min(WIDTH * feature, (0.4 * Math.min(...lengths)) / Math.max(...mitres));
  const moved = ([x, y]: Pair, angle: number, by: number): Pair => [x + by * Math.cos(angle), y + by * Math.sin(angle)];
  const outward = (edge: number): number => headings[edge] - Math.PI / 2;
  const sourcesOf = (edge: number): number => Math.ceil((0.6 * WIDTH * terms * lengths[edge]) / width);
  return {
    polygon,
    counts: besselCounts(polygon, terms),
    cuts: vertices.map((vertex, j) =>
      lineNodes(moved(vertex, headings[j], lengths[j] / 2), outward(j), 0, width, 0.5 * terms),
    ),
    rims: vertices.map((vertex, j) => {
      const [before, early] = [(j || vertices.length) - 1, mitres[j] * width];
      const beside = (edge: number, from: number, to: number): ReturnType<typeof lineNodes> =>
        lineNodes(
          moved(vertex, outward(edge), width),
          headings[edge],
          from,
          to,
          Math.max(0.6 * terms, sourcesOf(edge)),
        );
      const bend =
        turns[j] > 1e-9
          ? arcNodes(vertex, width, outward(before), outward(before) + turns[j], 0.5 * terms * turns[j])
          : [];
      return [...beside(before, -lengths[before] / 2, -early), ...bend, ...beside(j, early, lengths[j] / 2)];
    }),
    sources: vertices
      .flatMap((vertex, j) => lineNodes(vertex, headings[j], 0, lengths[j], sourcesOf(j)))
      .map((node) => ({ ...node, weight: 1 })),
    isBeyond: ([x, y]) => distanceTo(corners, x, y) > width,
  };
}
