import type { Variations } from "../../geometry/variations.js";
import { linearCombination, scaledRows, scaleRows, stack } from "../../numerics/blocks.js";
import { complex, ONE } from "../../numerics/complex.js";
import { type ComplexMatrix, rowOf } from "../../numerics/matrix.js";
import type { Grid } from "../boundary/grid.js";
import { motionsOf, sideways } from "../boundary/motions.js";
import { tangentialDerivative } from "../boundary/tangential.js";
import type { Traces } from "../boundary/traces.js";
import type { ElasticTraces } from "../elastic/discretization.js";
import { along, directed } from "../elastic/frame.js";
import { type ElasticMedium, inertia } from "../elastic/medium.js";

// With u in the units of `immersed`, the conditions say that u - grad p and stress + p I have no flux through the boundary.

/** A pressure and a displacement that solve their equations on both sides of a boundary, sampled on any grid. */
export type Superposition = (grid: Grid) => Traces & ElasticTraces;

/** The two fluxes through the grid's normals: one with a row a node, one with two. */
function fluxes(grid: Grid, { value, flux, displacement, traction }: Traces & ElasticTraces): ComplexMatrix[] {
  return [
    linearCombination([ONE, along(grid, "normal", displacement)], [complex(-1), flux]),
    linearCombination([ONE, traction], [ONE, directed(grid, "normal", value)]),
  ];
}

/** Weighs the fluxes so that their squared sum is about a mean over a boundary of the given length. */
function weighed(grid: Grid, k: number, length: number, parts: readonly ComplexMatrix[]): ComplexMatrix {
  const weights = grid.weight.map((weight) => (weight * Math.sqrt(grid.size)) / length);
  return stack([
    scaleRows(
      parts[0],
      weights.map((weight) => weight / k),
    ),
    scaleRows(parts[1], weights),
  ]);
}

/** By how much fields miss the conditions: three rows a node, a column a field. */
export const mismatchOf = (grid: Grid, k: number, length: number, fields: Superposition): ComplexMatrix =>
  weighed(grid, k, length, fluxes(grid, fields(grid)));

/**
 * The derivative of `mismatchOf` by each variation h, while the fields stay where they are. The flux of a vector w
 * through a piece of the boundary changes by h.n div w + d/ds (h.t w.n - h.n w.t), for each unit of its length.
 */
export function mismatchDerivatives(
  grid: Grid,
  k: number,
  length: number,
  medium: ElasticMedium,
  fields: Superposition,
  variations: Variations,
): ComplexMatrix[] {
  const [traces, across] = [grid, sideways(grid)].map(fields);
  const [normal, tangent] = [fluxes(grid, traces), fluxes(sideways(grid), across)];
  const compliance = complex(0.5 / (medium.lambda + medium.mu));
  const divergence = [
    linearCombination(
      [compliance, along(grid, "normal", traces.traction)],
      [compliance, along(grid, "tangent", across.traction)],
      [complex(k * k), traces.value],
    ),
    linearCombination(
      [complex(-inertia(medium)), traces.displacement],
      [ONE, directed(grid, "normal", traces.flux)],
      [ONE, directed(grid, "tangent", across.flux)],
    ),
  ];
  const [outward, onward] = [motionsOf(grid, variations, "normal"), motionsOf(grid, variations, "tangent")];
  return grid.pieces.flatMap(({ start }, obstacle) =>
    variations[obstacle].map((_, row) => {
      const [hn, ht] = [outward, onward].map((motions) => {
        const everyNode = new Float64Array(grid.size);
        everyNode.set(rowOf(motions[obstacle], row), start);
        return everyNode;
      });
      const changes = [0, 1].map((part) => {
        const slid = linearCombination(
          [ONE, scaledRows(normal[part], ht)],
          [complex(-1), scaledRows(tangent[part], hn)],
        );
        return linearCombination([ONE, scaledRows(divergence[part], hn)], [ONE, tangentialDerivative(grid, slid)]);
      });
      return weighed(grid, k, length, changes);
    }),
  );
}
