import { distanceBetween, type Image, type Point, pointsOf } from "../../geometry/lattice.js";
import { largest, sum } from "../../numerics/vector.js";

/** A connected region of an image above a level. */
export interface Spot {
  /** Weighted by the height above the level. */
  readonly centre: Point;
  readonly mass: number;
  readonly points: readonly Point[];
}

function spotOf(points: readonly Point[], weights: readonly number[]): Spot {
  const mass = sum(weights);
  return {
    centre: points[0].map((_, axis) => sum(points.map((point, i) => weights[i] * point[axis])) / mass),
    mass,
    points,
  };
}

/** The regions above a share of the image's maximum, the heaviest first. */
export function spotsOf({ lattice, values }: Image, share: number): Spot[] {
  const level = share * largest(values);
  const points = pointsOf(lattice);
  const strides = lattice.counts.map((_, axis) =>
    lattice.counts.slice(0, axis).reduce((product, count) => product * count, 1),
  );
  const open = values.map((value) => Number(value > level));
  const spots: Spot[] = [];
  for (let seed = open.indexOf(1); seed >= 0; seed = open.indexOf(1, seed)) {
    const members = [seed];
    open[seed] = 0;
    for (const index of members) {
      strides.forEach((stride, axis) => {
        const place = Math.floor(index / stride) % lattice.counts[axis];
        for (const step of [-1, 1]) {
          if (place + step < 0 || place + step >= lattice.counts[axis] || !open[index + step * stride]) continue;
          open[index + step * stride] = 0;
          members.push(index + step * stride);
        }
      });
    }
    spots.push(
      spotOf(
        members.map((index) => points[index]),
        members.map((index) => values[index] - level),
      ),
    );
  }
  return spots.sort((a, b) => b.mass - a.mass);
}

/** The brightest point, the brightest that is `apart` from it, and so on down to a share of the first. */
export function peaksOf({ lattice, values }: Image, share: number, apart: number): Point[] {
  const [points, level] = [pointsOf(lattice), share * largest(values)];
  const peaks: Point[] = [];
  for (const at of [...values.keys()].filter((index) => values[index] > level).sort((a, b) => values[b] - values[a]))
    if (peaks.every((peak) => distanceBetween(peak, points[at]) > apart)) peaks.push(points[at]);
  return peaks;
}
