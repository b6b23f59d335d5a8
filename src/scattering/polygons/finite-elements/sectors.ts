import { centroid } from "../../../geometry/polygon.js";
import { edgesOf, type Polygon, verticesOf } from "../../../geometry/polygons/vertices.js";
import { largest } from "../../../numerics/vector.js";
import { arcNodes, besselCounts, type Decomposition, lineNodes, nodeOnCircle } from "./decomposition.js";

/** Those with the best rate for a square (Barnett and Betcke 2010, section 6.1). */
const RADII: readonly [number, number] = [1.465, 1.131];

/** About its centroid. Rays from there then never cross the extension of a corner's edges. */
export function isStarShaped(polygon: Polygon): boolean {
  const [px, py] = centroid(polygon);
  return edgesOf(polygon).every(([dx, dy], j) => dx * (py - polygon.y[j]) > dy * (px - polygon.x[j]));
}

/**
 * For a star-shaped polygon without a deep hollow: a circle, cut by rays from the centroid. `radii` are those of that circle and of the sources',
 * over the distance of the farthest corner.
 */
export function sectorsRound(polygon: Polygon, terms: number, radii: readonly [number, number] = RADII): Decomposition {
  const centre = centroid(polygon);
  const distanceOf = ([x, y]: readonly number[]): number => Math.hypot(x - centre[0], y - centre[1]);
  const [outer, inner] = radii.map((ratio) => ratio * largest(verticesOf(polygon).map(distanceOf)));
  const middles = edgesOf(polygon).map(([dx, dy], j) => [polygon.x[j] + dx / 2, polygon.y[j] + dy / 2]);
  const bearings = middles.map(([x, y]) => Math.atan2(y - centre[1], x - centre[0]));
  const count = Math.ceil(2.1 * terms);
  return {
    polygon,
    counts: besselCounts(polygon, terms),
    cuts: middles.map((middle, j) => lineNodes(centre, bearings[j], distanceOf(middle), outer, 1.1 * terms)),
    rims: bearings.map((to, j) => {
      const from = bearings[(j || bearings.length) - 1];
      return arcNodes(centre, outer, from, to > from ? to : to + 2 * Math.PI, 2 * terms);
    }),
    sources: Array.from({ length: count }, (_, j) => nodeOnCircle(centre, inner, (2 * Math.PI * j) / count, 1)),
    isBeyond: (point) => distanceOf(point) > outer,
  };
}
