import { sampleSurface } from "../../../geometry/surface/sampling.js";
import { starCentre } from "../../../geometry/surface/star.js";
import type { Surface } from "../../../geometry/surface/surface.js";
import { linearCombination, scaleColumns, scaleRows } from "../../../numerics/blocks.js";
import { type Complex, ONE, scale } from "../../../numerics/complex.js";
import { solveAugmentedSystem, solveNormalEquation } from "../../../numerics/least-squares.js";
import type { ComplexMatrix } from "../../../numerics/matrix.js";
import { gaussGrid } from "../../../numerics/sphere/sphere-grid.js";
import { concatenate } from "../../../numerics/vector.js";
import type { Piece } from "../../boundary/grid.js";
import type { Traces } from "../../boundary/traces.js";
import { type OrientedPoints, pointSources } from "../waves.js";

/** The nodes of the Gauss-trapezoid rule on shrunken copies of star-shaped surfaces. */
export interface Cloud extends OrientedPoints {
  readonly size: number;
  readonly pieces: readonly Piece[];
  /** The area that each node stands for. */
  readonly weight: Float64Array;
}

/** On each surface, shrunk about its centre by `contraction`, 2 (degree + 1)^2 nodes. */
export function cloudOn(shape: readonly Surface[], degree: number, contraction: number): Cloud {
  const grid = gaussGrid(degree);
  const samples = shape.map((surface) => {
    const [sample, centre] = [sampleSurface(surface, grid), starCentre(surface)];
    const points = sample.points.map((value, at) => centre[at % 3] + contraction * (value - centre[at % 3]));
    return { ...sample, points, weight: sample.stretch.map((area, i) => contraction ** 2 * area * grid.weights[i]) };
  });
  const [points, normals, weight] = (["points", "normals", "weight"] as const).map((name) =>
    concatenate(samples.map((sample) => sample[name])),
  );
  const pieces = shape.map((_, index) => ({ start: index * grid.size, count: grid.size }));
  return { size: weight.length, pieces, points, normals, weight };
}

/** Tikhonov's weight for the density, and the formulation that it is solved in. */
export type DensityRule = { readonly weight: number } | { readonly augmented: number };

/** u = 0 without `fluxPerValue`, else du/dn = fluxPerValue u. */
function boundaryValues(waves: Traces, fluxPerValue: Complex | undefined): ComplexMatrix {
  return fluxPerValue ? linearCombination([ONE, waves.flux], [scale(fluxPerValue, -1), waves.value]) : waves.value;
}

/**
 * The density of the single layer on the sources that cancels the incident fields' boundary values at the nodes, by
 * Tikhonov's method in the L2 norms of both surfaces. A row a source point, a column a field.
 */
export function cancellingDensity(
  { sources, nodes, k, fluxPerValue }: { sources: Cloud; nodes: Cloud; k: number; fluxPerValue?: Complex },
  incident: Traces,
  rule: DensityRule,
): ComplexMatrix {
  const [left, right] = [nodes.weight.map(Math.sqrt), sources.weight.map(Math.sqrt)];
  const sides = scaleRows(boundaryValues(incident, fluxPerValue), left);
  const layer = boundaryValues(pointSources(nodes, sources.points, k), fluxPerValue);
  const matrix = scaleColumns(layer, right, left);
  const scaled =
    "augmented" in rule
      ? solveAugmentedSystem(matrix, sides, rule.augmented)
      : solveNormalEquation(matrix, sides, rule.weight);
  return scaleRows(
    scaled,
    right.map((root) => -1 / root),
  );
}
