import { principalAxes } from "../../numerics/principal-axes.js";
import { gaussGrid } from "../../numerics/sphere/sphere-grid.js";
import { sum } from "../../numerics/vector.js";
import type { Point } from "../lattice.js";
import { dotAt, sampleSurface, solidOf } from "./sampling.js";
import { affineSurface, degreeOf, type Surface } from "./surface.js";

export interface HalfAxis {
  /** Of unit length, and of either sign. */
  readonly direction: Point;
  readonly length: number;
}

export interface Ellipsoid {
  readonly centre: Point;
  /** Three, at right angles. */
  readonly axes: readonly HalfAxis[];
}

export interface Spheroid {
  readonly centre: Point;
  /** Of the equator. */
  readonly radius: number;
  /** From the centre to a pole. */
  readonly pole: HalfAxis;
}

/** The map x -> centre + A x, given the entries of A. */
export const affineBy = (centre: Point, entry: (i: number, j: number) => number): Surface =>
  affineSurface(
    centre,
    [0, 1, 2].map((i) => [0, 1, 2].map((j) => entry(i, j))),
  );

export const ellipsoidSurface = ({ centre, axes }: Ellipsoid): Surface =>
  affineBy(centre, (i, j) => sum(axes.map(({ direction, length }) => length * direction[i] * direction[j])));

/** A = r I + (l - r) n n^T. */
export const spheroidSurface = ({ centre, radius, pole: { direction: n, length } }: Spheroid): Surface =>
  affineBy(centre, (i, j) => (i === j ? radius : 0) + (length - radius) * n[i] * n[j]);

/** The ellipsoid with the solid's centroid and its second moments per volume. The longest axis comes first. */
export function closestEllipsoid(surface: Surface): Ellipsoid {
  const { centroid, volume } = solidOf(surface);
  const { grid, points, normals, stretch } = sampleSurface(surface, gaussGrid(Math.max(8, degreeOf(surface) + 4)));
  const offsets = points.map((value, at) => value - centroid[at % 3]);
  // The solid's integral of x x^T is the boundary's of x x^T (x.n) / 5; along a half axis a, its mean is a^2 / 5.
  const weights = stretch.map((area, i) => (grid.weights[i] * area * dotAt(offsets, normals, 3 * i)) / volume);
  const vectors = Array.from(weights, (_, i) => offsets.subarray(3 * i, 3 * i + 3));
  const axes = principalAxes(vectors, weights).map(({ direction, moment }) => ({
    direction,
    length: Math.sqrt(moment),
  }));
  return { centre: centroid, axes };
}

/** Of the closest ellipsoid, the two axes that are most alike become the equator. */
export function closestSpheroid(surface: Surface): Spheroid {
  const { centre, axes } = closestEllipsoid(surface);
  const [long, middle, short] = axes;
  const [pole, other] = long.length * short.length > middle.length ** 2 ? [long, short] : [short, long];
  return { centre, radius: Math.sqrt(middle.length * other.length), pole };
}
