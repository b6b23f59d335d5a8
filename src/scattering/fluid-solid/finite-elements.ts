import type { Outline } from "../../geometry/boundary.js";
import { encloses } from "../../geometry/polygon.js";
import { triangulateDisc } from "../../geometry/triangulation.js";
import { linearCombination, scaleRows } from "../../numerics/blocks.js";
import { complex, ONE } from "../../numerics/complex.js";
import { type ComplexMatrix, complexZeros } from "../../numerics/matrix.js";
import { dissect } from "../../numerics/sparse/dissection.js";
import { factorSparse } from "../../numerics/sparse/multifrontal.js";
import { gatherRows, scatterRows } from "../../numerics/sparse/rows.js";
import { addEntry, emptySymmetric } from "../../numerics/sparse/symmetric-matrix.js";
import { largest } from "../../numerics/vector.js";
import type { Grid } from "../boundary/grid.js";
import type { Traces } from "../boundary/traces.js";
import { along, directed } from "../elastic/frame.js";
import { type ElasticMedium, inertia, type NavierCoefficients } from "../elastic/medium.js";
import { addHelmholtz, elementOf, massShare, type Triangle } from "../finite-elements/linear-elements.js";
import { addRadiatingRim } from "../finite-elements/radiating-rim.js";
import { UnresolvedShape } from "../model.js";
import type { Coupled } from "./integral-equations.js";

/** Layers of elements between the bodies and the circle. */
const FLUID_LAYERS: number = 3;
const MOST_VERTICES: number = 150_000;

type AddEntry = (row: number, column: number, value: number) => void;

/** Adds stress(u):strain(v) - rho omega^2 u.v. `first` is each vertex's unknown along x; that along y follows it. */
function addElasticity(
  add: AddEntry,
  { area, gradients }: Triangle,
  first: number[],
  { lambda, mu, inertia: density }: NavierCoefficients,
): void {
  for (const [i, g] of gradients.entries()) {
    for (const [j, h] of gradients.entries()) {
      const isotropic = mu * (g[0] * h[0] + g[1] * h[1]) - density * massShare(i, j);
      for (const a of [0, 1]) {
        for (const b of [0, 1]) {
          const value = lambda * g[a] * h[b] + mu * g[b] * h[a] + (a === b ? isotropic : 0);
          add(first[i] + a, first[j] + b, area * value);
        }
      }
    }
  }
}

/** The bodies as polygons about the middle of their box, where the circle round them is small. */
function centredPolygons({ x, y, pieces }: Grid): Outline[] {
  const [xs, ys] = [x, y].map((axis) => {
    const middle = (largest(axis) - largest(axis.map((value) => -value))) / 2;
    return Array.from(axis, (value) => value - middle);
  });
  return pieces.map(({ start, count }) => ({ x: xs.slice(start, start + count), y: ys.slice(start, start + count) }));
}

/**
 * Linear elements for the displacement in the solid and for the scattered pressure in a disc of fluid round it, closed
 * by the exact radiation condition (Elschner, Hsiao and Rathsfeld 2010). The grid's nodes are vertices. Second order.
 */
export function factorElements(grid: Grid, k: number, medium: ElasticMedium): (incident: Traces) => Coupled {
  const bodies = centredPolygons(grid);
  const spacing = largest(grid.weight);
  const radius =
    largest(bodies.flatMap(({ x, y }) => x.map((_, i) => Math.hypot(x[i], y[i])))) + FLUID_LAYERS * spacing;
  const vertices = Math.ceil(3.7 * (radius / spacing) ** 2);
  if (vertices > MOST_VERTICES)
    throw new UnresolvedShape(grid.size, Math.floor(grid.size * Math.sqrt(MOST_VERTICES / vertices)));
  const mesh = triangulateDisc(radius, spacing, bodies, true);
  const isSolid = mesh.triangles.map((triangle) => {
    const [x, y] = [mesh.x, mesh.y].map((axis) => (axis[triangle[0]] + axis[triangle[1]] + axis[triangle[2]]) / 3);
    return bodies.some((body) => encloses(body, x, y));
  });

  // The rim's pressures are numbered first, as its vertices are.
  const vertexOf = [...mesh.rim];
  const [pressures, displacements] = [new Map(mesh.rim.map((vertex) => [vertex, vertex])), new Map<number, number>()];
  const unknownOf = (vertex: number, solid: boolean): number => {
    const known = solid ? displacements : pressures;
    if (!known.has(vertex)) known.set(vertex, solid ? vertexOf.push(vertex, vertex) - 2 : vertexOf.push(vertex) - 1);
    return known.get(vertex) as number;
  };
  const unknowns = mesh.triangles.map((triangle, i) => triangle.map((vertex) => unknownOf(vertex, isSolid[i])));
  const wetted = mesh.loops.flat();
  const ofPressure = wetted.map((vertex) => unknownOf(vertex, false));
  const ofDisplacement = wetted.flatMap((vertex) => [0, 1].map((axis) => unknownOf(vertex, true) + axis));

  const matrix = emptySymmetric(vertexOf.length);
  const elements = mesh.triangles.map((triangle) => elementOf(mesh, triangle));
  const addSolid = (coefficients: NavierCoefficients, add: AddEntry): void => {
    for (const [i, element] of elements.entries())
      if (isSolid[i]) addElasticity(add, element, unknowns[i], coefficients);
  };
  addSolid({ ...medium, inertia: inertia(medium) }, (row, column, value) =>
    addEntry(matrix, row, column, complex(value)),
  );
  for (const [i, element] of elements.entries())
    if (!isSolid[i]) addHelmholtz(matrix, { ...element, vertices: unknowns[i] }, k);
  addRadiatingRim(matrix, mesh, k);
  for (const [at, unknown] of ofDisplacement.entries()) {
    const node = at >> 1;
    const coupling = complex(grid.weight[node] * (at % 2 ? grid.normalY : grid.normalX)[node]);
    addEntry(matrix, unknown, ofPressure[node], coupling);
    addEntry(matrix, ofPressure[node], unknown, coupling);
  }
  const axes = [mesh.x, mesh.y].map((axis) => vertexOf.map((vertex) => axis[vertex]));
  const solve = factorSparse(matrix, dissect(matrix, axes));
  /** In place. The pressure is the scattered one. */
  const solveOnBoundary = (loads: ComplexMatrix): Coupled => {
    solve(loads);
    const displacement = gatherRows(loads, ofDisplacement);
    return { displacement, value: gatherRows(loads, ofPressure), flux: along(grid, "normal", displacement) };
  };
  return ({ value, flux }) => {
    const load = (sign: number, trace: ComplexMatrix): ComplexMatrix =>
      scaleRows(linearCombination([complex(sign), trace]), grid.weight);
    const found = complexZeros(vertexOf.length, value.columns);
    scatterRows(found, ofPressure, load(1, flux));
    scatterRows(found, ofDisplacement, directed(grid, "normal", load(-1, value)));
    const solved = solveOnBoundary(found);
    return {
      ...solved,
      value: linearCombination([ONE, value], [ONE, solved.value]),
      derivative(rate): Traces {
        // A x = b gives A x' = -A' x.
        const [loads, length] = [complexZeros(found.rows, found.columns), 2 * found.columns];
        addSolid(rate, (row, column, entry) => {
          for (let at = 0; at < length; at++) loads.data[row * length + at] -= entry * found.data[column * length + at];
        });
        return solveOnBoundary(loads);
      },
    };
  };
}
