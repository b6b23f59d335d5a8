import { largest, smallest } from "../numerics/vector.js";
import type { PointList } from "./interpolate.js";
import type { LayoutTests } from "./layout.js";

// Measures of closed polygons, which stand in for finely sampled curves. Crossings and distances serve open chains too.

/** By the parity of crossings of a ray. */
export function encloses({ x, y }: PointList, px: number, py: number): boolean {
  let inside = false;
  for (let i = 0, j = x.length - 1; i < x.length; j = i++) {
    if (y[i] > py !== y[j] > py && px < x[i] + ((x[j] - x[i]) * (py - y[i])) / (y[j] - y[i])) inside = !inside;
  }
  return inside;
}

const liesBefore = (a: ArrayLike<number>, b: ArrayLike<number>): boolean => largest(a) < smallest(b);

/** Whether an edge of one crosses an edge of the other; given one polygon twice, whether it crosses itself. */
export function crosses(a: PointList, b: PointList): boolean {
  if (liesBefore(a.x, b.x) || liesBefore(b.x, a.x) || liesBefore(a.y, b.y) || liesBefore(b.y, a.y)) return false;
  for (let i = 0, before = a.x.length - 1; i < a.x.length; before = i++) {
    if (a.open && i === 0) continue;
    const dx = a.x[i] - a.x[before];
    const dy = a.y[i] - a.y[before];
    // Within one polygon, each pair of edges is met once and neighbours are passed over.
    const first = a === b ? i + 2 : Number(b.open ?? 0);
    const end = a === b && i === 0 ? b.x.length - 1 : b.x.length;
    let previous = (first || b.x.length) - 1;
    let previousSide = dx * (b.y[previous] - a.y[i]) - dy * (b.x[previous] - a.x[i]);
    for (let j = first; j < end; previous = j++) {
      const side = dx * (b.y[j] - a.y[i]) - dy * (b.x[j] - a.x[i]);
      if (side > 0 !== previousSide > 0) {
        const share = side / (side - previousSide);
        const x = b.x[j] + share * (b.x[previous] - b.x[j]) - a.x[before];
        const y = b.y[j] + share * (b.y[previous] - b.y[j]) - a.y[before];
        if (x * dx + y * dy >= 0 && x * dx + y * dy <= dx * dx + dy * dy) return true;
      }
      previousSide = side;
    }
  }
  return false;
}

export function distanceTo({ x, y, open }: PointList, px: number, py: number): number {
  let nearest = Infinity;
  for (let i = 0, j = open ? 0 : x.length - 1; i < x.length; j = i++) {
    const dx = x[i] - x[j];
    const dy = y[i] - y[j];
    const along = Math.min(1, Math.max(0, ((px - x[j]) * dx + (py - y[j]) * dy) / (dx * dx + dy * dy || 1)));
    nearest = Math.min(nearest, (x[j] + along * dx - px) ** 2 + (y[j] + along * dy - py) ** 2);
  }
  return Math.sqrt(nearest);
}

/** The least distance between the edges of one and those of the other. */
export function gapBetween(a: PointList, b: PointList): number {
  const from = ({ x, y }: PointList, to: PointList): number[] => Array.from(x, (px, j) => distanceTo(to, px, y[j]));
  return crosses(a, b) ? 0 : Math.min(...from(a, b), ...from(b, a));
}

export function diameter({ x, y }: PointList): number {
  let most = 0;
  for (let i = 0; i < x.length; i++) {
    for (let j = 0; j < i; j++) most = Math.max(most, (x[i] - x[j]) ** 2 + (y[i] - y[j]) ** 2);
  }
  return Math.sqrt(most);
}

export function centroid({ x, y }: PointList): [number, number] {
  let [area, sumX, sumY] = [0, 0, 0];
  for (let i = 0, j = x.length - 1; i < x.length; j = i++) {
    const twice = (x[j] - x[0]) * (y[i] - y[0]) - (x[i] - x[0]) * (y[j] - y[0]);
    area += twice;
    sumX += twice * (x[0] + x[i] + x[j]);
    sumY += twice * (y[0] + y[i] + y[j]);
  }
  return [sumX / (3 * area), sumY / (3 * area)];
}

function farthest(from: readonly PointList[], to: readonly PointList[]): number {
  let most = 0;
  for (const { x, y } of from) {
    for (let i = 0; i < x.length; i++) most = Math.max(most, Math.min(...to.map((b) => distanceTo(b, x[i], y[i]))));
  }
  return most;
}

/** The Hausdorff distance between two shapes, over the diameter of the reference's largest obstacle. */
export function shapeError(found: readonly PointList[], reference: readonly PointList[]): number {
  return Math.max(farthest(found, reference), farthest(reference, found)) / Math.max(...reference.map(diameter));
}

/** The tests of a layout that all closed polygons share. */
export const CLOSED: Pick<LayoutTests<PointList>, "holds" | "pointOf"> = {
  holds: (polygon, [x, y]) => encloses(polygon, x, y),
  pointOf: ({ x, y }) => [x[0], y[0]],
};
