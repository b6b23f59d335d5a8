import { clamp, largest } from "../numerics/vector.js";

/** Two or three coordinates. */
export type Point = readonly number[];

/** A box of equally spaced points, numbered with x running fastest. */
export interface Lattice {
  readonly corner: Point;
  readonly spacing: number;
  readonly counts: readonly number[];
}

export interface Image {
  readonly lattice: Lattice;
  readonly values: Float64Array;
}

export function distanceBetween(a: Point, b: Point): number {
  let square = 0;
  for (let axis = 0; axis < a.length; axis++) square += (a[axis] - b[axis]) ** 2;
  return Math.sqrt(square);
}

export function pointsOf({ corner, spacing, counts }: Lattice): Point[] {
  const [nx, ny, nz] = counts;
  const points: Point[] = [];
  for (let k = 0; k < (nz ?? 1); k++) {
    for (let j = 0; j < ny; j++) {
      for (let i = 0; i < nx; i++) {
        const [x, y] = [corner[0] + i * spacing, corner[1] + j * spacing];
        points.push(nz ? [x, y, corner[2] + k * spacing] : [x, y]);
      }
    }
  }
  return points;
}

/** A cube with `steps` points on each side of its centre. */
export function latticeAround(centre: Point, spacing: number, steps: number): Lattice {
  return { corner: centre.map((middle) => middle - steps * spacing), spacing, counts: centre.map(() => 2 * steps + 1) };
}

/** A box round points, at about the given spacing, with a count in the given range along its longest side. */
export function latticeOver(
  points: readonly Point[],
  margin: number,
  wanted: number,
  [fewest, most]: readonly number[],
): Lattice {
  const low = points[0].map((_, axis) => -largest(points.map((point) => -point[axis])) - margin);
  const sides = low.map((start, axis) => largest(points.map((point) => point[axis])) + margin - start);
  const spacing = largest(sides) / (clamp(Math.ceil(largest(sides) / wanted), fewest, most) - 1);
  return { corner: low, spacing, counts: sides.map((side) => 1 + Math.ceil(side / spacing - 1e-9)) };
}

/** A disc in 2D. */
export interface Ball {
  readonly centre: Point;
  readonly radius: number;
}
