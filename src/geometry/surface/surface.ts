import { type Matrix, zeros } from "../../numerics/matrix.js";
import { degreeAt, degreeWithin, harmonicCount, powerByDegree } from "../../numerics/sphere/harmonics.js";
import { gaussGrid } from "../../numerics/sphere/sphere-grid.js";
import { analyse } from "../../numerics/sphere/transform.js";
import { sum } from "../../numerics/vector.js";

/** A closed surface of genus 0: a map from the unit sphere that keeps its orientation, as a series of harmonics. */
export interface Surface {
  /**
   * x, y and z of the coefficient of each real spherical harmonic Y_lm in turn, by rising l and then from m = -l to l.
   * They are orthonormal, have no Condon-Shortley sign, and go with cos(m phi) for m >= 0 and sin(-m phi) for m < 0.
   */
  readonly coefficients: Float64Array;
}

export type Vector3 = readonly [number, number, number];

/** The coefficient of the constant 1. */
const CONSTANT: number = Math.sqrt(4 * Math.PI);
/** The coefficient of x, y or z on its harmonic of degree 1. */
const LINEAR: number = Math.sqrt((4 * Math.PI) / 3);
/** The harmonics that are multiples of x, y and z. */
const AXES: Vector3 = [3, 1, 2];

export const degreeOf = ({ coefficients }: Surface): number => degreeAt(coefficients.length / 3 - 1);

/** A row a harmonic, a column a coordinate. */
export function seriesOf({ coefficients }: Surface): Matrix {
  return { rows: coefficients.length / 3, columns: 3, data: coefficients };
}

/** The map x -> centre + A x, given the rows of A. */
export function affineSurface(centre: readonly number[], rows: readonly (readonly number[])[]): Surface {
  const coefficients = new Float64Array(12);
  for (let i = 0; i < 3; i++) {
    coefficients[i] = CONSTANT * centre[i];
    for (let j = 0; j < 3; j++) coefficients[3 * AXES[j] + i] = LINEAR * rows[i][j];
  }
  return { coefficients };
}

export function sphere(centre: readonly number[], radius: number): Surface {
  return affineSurface(centre, [
    [radius, 0, 0],
    [0, radius, 0],
    [0, 0, radius],
  ]);
}

/** The mean of the map. */
export function meanPoint({ coefficients: c }: Surface): Vector3 {
  return [c[0] / CONSTANT, c[1] / CONSTANT, c[2] / CONSTANT];
}

/** The rows of A in the map's part A x of degree 1. */
export function linearPart({ coefficients }: Surface): number[][] {
  return [0, 1, 2].map((i) => AXES.map((harmonic) => coefficients[3 * harmonic + i] / LINEAR));
}

/** Cut off at a degree, or padded with zeros up to it. */
export function withDegree({ coefficients }: Surface, degree: number): Surface {
  const resized = new Float64Array(3 * harmonicCount(degree));
  resized.set(coefficients.subarray(0, resized.length));
  return { coefficients: resized };
}

/** Without the highest degrees, as far as they move the surface by less than this share of its size. */
export function trimmed(surface: Surface, tolerance: number): Surface {
  const power = powerByDegree(seriesOf(surface));
  return withDegree(surface, Math.max(1, degreeWithin(power, tolerance ** 2 * sum(power.subarray(1)))));
}

/** The series of a map, up to a degree. It is exact for a polynomial of that degree. */
export function surfaceOf(map: (x: number, y: number, z: number) => readonly number[], degree: number): Surface {
  const grid = gaussGrid(degree);
  const points = zeros(grid.size, 3);
  for (let at = 0; at < points.data.length; at += 3) {
    points.data.set(map(grid.directions[at], grid.directions[at + 1], grid.directions[at + 2]), at);
  }
  return { coefficients: analyse(grid, points, degree).data };
}
