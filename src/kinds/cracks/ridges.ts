import type { Arc } from "../../geometry/arcs/arc.js";
import { arcNear } from "../../geometry/arcs/fit-arc.js";
import { distanceBetween, type Image, type Point } from "../../geometry/lattice.js";
import { spotsOf } from "../../inversion/imaging/level-sets.js";
import { largest, sum } from "../../numerics/vector.js";

/** A spot with less than this share of the heaviest one's mass is a side lobe. */
const FAINT: number = 0.08;

/** How far each point is from one of them, by steps between neighbours (Dijkstra 1959). */
function distancesWithin(points: readonly Point[], from: number, reach: number): Float64Array {
  const distances = new Float64Array(points.length).fill(Infinity);
  const open = new Set(points.keys());
  distances[from] = 0;
  for (let current = from; open.delete(current); ) {
    const here = current;
    let least = Infinity;
    for (const other of open) {
      const step = distanceBetween(points[here], points[other]);
      if (step < reach) distances[other] = Math.min(distances[other], distances[here] + step);
      if (distances[other] < least) [least, current] = [distances[other], other];
    }
  }
  return distances;
}

/** The line through the middles of a region's slices, from one of its two farthest ends to the other. */
function centreLine(points: readonly Point[], spacing: number): Arc | undefined {
  const fromFarthest = (distances: Float64Array): Float64Array =>
    distancesWithin(points, distances.indexOf(largest(distances)), 2.3 * spacing);
  const fromStart = fromFarthest(distancesWithin(points, 0, 2.3 * spacing));
  const fromEnd = fromFarthest(fromStart);
  const length = largest(fromStart);
  const width = (points.length * spacing ** 2) / length;
  const count = Math.min(24, Math.floor(length / (1.5 * spacing)));
  if (count < 2) return undefined;
  const sliceOf = (i: number): number => Math.floor(count * (0.5 + (0.499 * (fromStart[i] - fromEnd[i])) / length));
  const slices = Array.from({ length: count }, (_, slice) => points.filter((_point, i) => sliceOf(i) === slice));
  const [x, y] = [0, 1].map((axis) =>
    slices.filter((slice) => slice.length > 0).map((slice) => sum(slice.map((point) => point[axis])) / slice.length),
  );
  // A region shows no bend that is shorter than it is wide.
  return arcNear({ x, y }, Math.max(1, Math.min(8, Math.floor(length / width))));
}

/** An arc along each region of an image above a level. */
export function ridgeArcs(image: Image, level: number): Arc[] {
  const spots = spotsOf(image, level);
  return spots
    .filter(({ mass }) => mass > FAINT * spots[0].mass)
    .flatMap(({ points }) => centreLine(points, image.lattice.spacing) ?? []);
}
