import { type Matrix, zeros } from "../../numerics/matrix.js";
import { harmonicCount } from "../../numerics/sphere/harmonics.js";
import { gaussGrid, type SphereGrid } from "../../numerics/sphere/sphere-grid.js";
import { synthesize } from "../../numerics/sphere/transform.js";
import { degreeOf, type Surface, seriesOf, type Vector3 } from "./surface.js";

/** A surface at the points of a grid. Vectors hold x, y and z of each point in turn. */
export interface SurfaceSample {
  readonly grid: SphereGrid;
  readonly points: Float64Array;
  /** The derivative by theta, and that by phi over sin(theta). */
  readonly tangents: readonly [Float64Array, Float64Array];
  /** Outward, of unit length. */
  readonly normals: Float64Array;
  /** The area of the surface over that of the unit sphere, at each point. */
  readonly stretch: Float64Array;
}

export function sampleSurface(surface: Surface, grid: SphereGrid): SurfaceSample {
  const [points, a, b] = (["value", "polar", "azimuthal"] as const).map(
    (derivative) => synthesize(grid, seriesOf(surface), derivative).data,
  );
  const [normals, stretch] = [new Float64Array(points.length), new Float64Array(grid.size)];
  for (let point = 0, at = 0; point < grid.size; point++, at += 3) {
    const x = a[at + 1] * b[at + 2] - a[at + 2] * b[at + 1];
    const y = a[at + 2] * b[at] - a[at] * b[at + 2];
    const z = a[at] * b[at + 1] - a[at + 1] * b[at];
    stretch[point] = Math.sqrt(x * x + y * y + z * z);
    normals[at] = x / stretch[point];
    normals[at + 1] = y / stretch[point];
    normals[at + 2] = z / stretch[point];
  }
  return { grid, points, tangents: [a, b], normals, stretch };
}

/** The scalar product of two vectors that start at the same place in two arrays. */
export const dotAt = (a: Float64Array, b: Float64Array, at: number): number =>
  a[at] * b[at] + a[at + 1] * b[at + 1] + a[at + 2] * b[at + 2];

/** The volume is negative if the map turns the sphere inside out. Both are exact up to degree 8, and nearly so above. */
export function solidOf(surface: Surface): { volume: number; centroid: Vector3 } {
  const { grid, points, normals, stretch } = sampleSurface(surface, gaussGrid(Math.max(16, degreeOf(surface) + 4)));
  let volume = 0;
  const moment = [0, 0, 0];
  for (let point = 0; point < grid.size; point++) {
    // The cone from the origin to each piece of the surface.
    const cone = (grid.weights[point] * stretch[point] * dotAt(points, normals, 3 * point)) / 3;
    volume += cone;
    for (let axis = 0; axis < 3; axis++) moment[axis] += 0.75 * cone * points[3 * point + axis];
  }
  return { volume, centroid: [moment[0] / volume, moment[1] / volume, moment[2] / volume] };
}

/** The series of several surfaces side by side, three columns each. */
export function stackedSeries(surfaces: readonly Surface[]): Matrix {
  const stacked = zeros(harmonicCount(Math.max(0, ...surfaces.map(degreeOf))), 3 * surfaces.length);
  surfaces.forEach(({ coefficients }, index) => {
    for (let at = 0, to = 3 * index; at < coefficients.length; at += 3, to += stacked.columns) {
      for (let axis = 0; axis < 3; axis++) stacked.data[to + axis] = coefficients[at + axis];
    }
  });
  return stacked;
}

// One basis serves a whole fit, mostly on one grid.
const lastSampled: WeakMap<readonly Surface[], { grid: SphereGrid; values: Matrix }> = new WeakMap();

/** Variations at the points of a grid: a row a point, three columns a variation. Shared: do not write to it. */
export function sampleVariations(variations: readonly Surface[], grid: SphereGrid): Matrix {
  const known = lastSampled.get(variations);
  if (known?.grid === grid) return known.values;
  const values = synthesize(grid, stackedSeries(variations));
  lastSampled.set(variations, { grid, values });
  return values;
}

/** The components of sampled variations along a vector at each point: a row a point, a column a variation. */
export function componentsAlong({ rows, columns, data }: Matrix, vectors: ArrayLike<number>): Matrix {
  const components = zeros(rows, columns / 3);
  for (let point = 0, to = 0; point < rows; point++) {
    const x = vectors[3 * point];
    const y = vectors[3 * point + 1];
    const z = vectors[3 * point + 2];
    for (let at = point * columns; at < (point + 1) * columns; at += 3) {
      components.data[to++] = x * data[at] + y * data[at + 1] + z * data[at + 2];
    }
  }
  return components;
}
