import type { Outline } from "../../geometry/boundary.js";
import { encloses } from "../../geometry/polygon.js";
import { triangulateDisc } from "../../geometry/triangulation.js";
import { linearCombination, scaleRows } from "../../numerics/blocks.js";
import { complex, ONE } from "../../numerics/complex.js";
import { type ComplexMatrix, complexZeros } from "../../numerics/matrix.js";
import { dissect } from "../../numerics/sparse/dissection.js";
import { factorSparse } from "../../numerics/sparse/multifrontal.js";
import { gatherRows, scatterRows } from "../../numerics/sparse/rows.js";
import { addEntry, emptySymmetric, type SymmetricMatrix } from "../../numerics/sparse/symmetric-matrix.js";
import { largest } from "../../numerics/vector.js";
import type { Grid } from "../boundary/grid.js";
import type { Traces } from "../boundary/traces.js";
import { along, directed } from "../elastic/frame.js";
import { type ElasticMedium, inertia } from "../elastic/medium.js";
import { addHelmholtz, elementOf, massShare, type Triangle } from "../finite-elements/linear-elements.js";
import { addRadiatingRim } from "../finite-elements/radiating-rim.js";
import { UnresolvedShape } from "../model.js";
import type { Coupled } from "./integral-equations.js";

/** Layers of elements between the bodies and the circle. */
const FLUID_LAYERS: number = 3;
const MOST_VERTICES: number = 150_000;

/** Adds stress(u):strain(v) - rho omega^2 u.v. `first` is each vertex's unknown along x; that along y follows it. */
function addElasticity(
  matrix: SymmetricMatrix,
  { area, gradients }: Triangle,
  first: number[],
  medium: ElasticMedium,
): void {
  const { lambda, mu } = medium;
  const density = inertia(medium);
  for (const [i, g] of gradients.entries()) {
    for (const [j, h] of gradients.entries()) {
      const isotropic = mu * (g[0] * h[0] + g[1] * h[1]) - density * massShare(i, j);
      for (const a of [0, 1]) {
        for (const b of [0, 1]) {
          const value = lambda * g[a] * h[b] + mu * g[b] * h[a] + (a === b ? isotropic : 0);
          addEntry(matrix, first[i] + a, first[j] + b, complex(area * value));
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
  for (const [i, triangle] of mesh.triangles.entries()) {
    const element = elementOf(mesh, triangle);
    if (isSolid[i]) addElasticity(matrix, element, unknowns[i], medium);
    else addHelmholtz(matrix, { ...element, vertices: unknowns[i] }, k);
  }
  addRadiatingRim(matrix, mesh, k);
  for (const [at, unknown] of ofDisplacement.entries()) {
    const node = at >> 1;
    const coupling = complex(grid.weight[node] * (at % 2 ? grid.normalY : grid.normalX)[node]);
    addEntry(matrix, unknown, ofPressure[node], coupling);
    addEntry(matrix, ofPressure[node], unknown, coupling);
  }
  const axes = [mesh.x, mesh.y].map((axis) => vertexOf.map((vertex) => axis[vertex]));
  const solve = factorSparse(matrix, dissect(matrix, axes));
  return ({ value, flux }) => {
    const load = (sign: number, trace: ComplexMatrix): ComplexMatrix =>
      scaleRows(linearCombination([complex(sign), trace]), grid.weight);
    const found = complexZeros(vertexOf.length, value.columns);
    scatterRows(found, ofPressure, load(1, flux));
    scatterRows(found, ofDisplacement, directed(grid, "normal", load(-1, value)));
    solve(found);
    const displacement = gatherRows(found, ofDisplacement);
    const total = linearCombination([ONE, value], [ONE, gatherRows(found, ofPressure)]);
    return { displacement, value: total, flux: along(grid, "normal", displacement) };
  };
}
