import { type Matrix, zeros } from "../../numerics/matrix.js";
import { degreeAt } from "../../numerics/sphere/harmonics.js";
import { gaussGrid } from "../../numerics/sphere/sphere-grid.js";
import { analyse, synthesize } from "../../numerics/sphere/transform.js";
import { dotAt } from "./sampling.js";
import { type Surface, seriesOf, type Vector3, withDegree } from "./surface.js";

// Star-shaped surfaces c + r(x) x, for x on the unit sphere.

/** The maps r(x) x, for series r that are the columns. */
export function radialSurfaces(radii: Matrix): Surface[] {
  const degree = degreeAt(radii.rows - 1) + 1;
  const grid = gaussGrid(degree);
  const [{ data: values }, points] = [synthesize(grid, radii), zeros(grid.size, 3 * radii.columns)];
  for (let point = 0, from = 0, to = 0; point < grid.size; point++) {
    for (let column = 0; column < radii.columns; column++, from++) {
      for (let axis = 0; axis < 3; axis++) points.data[to++] = values[from] * grid.directions[3 * point + axis];
    }
  }
  const { rows, columns, data } = analyse(grid, points, degree);
  return Array.from({ length: radii.columns }, (_, index) => {
    const coefficients = new Float64Array(3 * rows);
    for (let at = 0; at < coefficients.length; at++) {
      coefficients[at] = data[Math.floor(at / 3) * columns + 3 * index + (at % 3)];
    }
    return { coefficients };
  });
}

/** The centre c, which is linear in the surface: r(x) x has no part across x, and c has two thirds on average. */
export function starCentre(surface: Surface): Vector3 {
  const grid = gaussGrid(2);
  const { data: points } = synthesize(grid, seriesOf(withDegree(surface, 2)));
  const centre: [number, number, number] = [0, 0, 0];
  grid.weights.forEach((weight, point) => {
    const along = dotAt(points, grid.directions, 3 * point);
    for (let axis = 0, at = 3 * point; axis < 3; axis++, at++) {
      centre[axis] += ((3 * weight) / (8 * Math.PI)) * (points[at] - along * grid.directions[at]);
    }
  });
  return centre;
}
