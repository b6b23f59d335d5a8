import type { Experiment } from "../../../measurements/survey.js";
import { addBlock, linearCombination, rowsOf, scaleRows, stack } from "../../../numerics/blocks.js";
import { complex, ONE } from "../../../numerics/complex.js";
import { whole } from "../../../numerics/kernels/kernels.js";
import { solveAugmentedSystem } from "../../../numerics/least-squares.js";
import { type ComplexMatrix, complexZeros } from "../../../numerics/matrix.js";
import { complexProduct } from "../../../numerics/product.js";
import { addScaled, norm, sum } from "../../../numerics/vector.js";
import { everywhere, integratePairs } from "../../boundary/reciprocity.js";
import type { Traces } from "../../boundary/traces.js";
import { receiverWaves, sourceWaves } from "../../helmholtz/waves.js";
import { cornerSolutions, fundamentalSolutions, gridOfNodes } from "./bases.js";
import type { Decomposition, Node } from "./decomposition.js";

export interface ElementSolution {
  readonly field: Float64Array;
  /** The root of the integral of k^2 |[u]|^2 + |[du/dn]|^2 over all interfaces, summed over the sources. */
  readonly residual: number;
  /** The same of the incident waves alone. */
  readonly incident: number;
}

/**
 * The non-polynomial finite elements of Barnett and Betcke (2010), for one sound-soft or sound-hard polygon. Bessel
 * functions at each corner and fundamental solutions outside are matched by least squares. No integral equation enters.
 */
export function solveByElements(
  { polygon, counts, cuts, rims, sources }: Decomposition,
  soft: boolean,
  experiment: Experiment,
): ElementSolution {
  const k = experiment.wavenumber;
  const outside = rims.length;
  const bases = [
    ...rims.map((rim, j) =>
      cornerSolutions(polygon, j, k, soft, counts[j], [...rim, ...cuts[j], ...cuts[(j || outside) - 1]]),
    ),
    fundamentalSolutions(sources, k),
  ];
  const weighted = (nodes: readonly Node[], { value, flux }: Traces): ComplexMatrix =>
    stack([
      scaleRows(
        value,
        nodes.map(({ weight }) => k * Math.sqrt(weight)),
      ),
      scaleRows(
        flux,
        nodes.map(({ weight }) => Math.sqrt(weight)),
      ),
    ]);
  const jump = (nodes: readonly Node[], own: number, other: number): ComplexMatrix => {
    const rows = complexZeros(2 * nodes.length, sum(counts) + sources.length);
    addBlock(rows, 0, sum(counts.slice(0, own)), ONE, weighted(nodes, bases[own](nodes)));
    addBlock(rows, 0, sum(counts.slice(0, other)), complex(-1), weighted(nodes, bases[other](nodes)));
    return rows;
  };
  const matrix = stack([
    ...rims.map((nodes, j) => jump(nodes, j, outside)),
    ...cuts.map((nodes, j) => jump(nodes, j, (j + 1) % outside)),
  ]);
  const sides = stack([
    ...rims.map((nodes) => weighted(nodes, sourceWaves(gridOfNodes(nodes), experiment))),
    complexZeros(2 * cuts.flat().length, experiment.sources.count),
  ]);
  // The matrix is singular to working precision, and any small solution with a small residual will do.
  const coefficients = solveAugmentedSystem(matrix, sides, 1e-16 * norm(matrix.data));
  const grid = gridOfNodes(sources);
  const { value, flux } = receiverWaves(grid, experiment);
  const radiation = {
    coefficient: everywhere(grid, ONE),
    ofSources: rowsOf(coefficients, coefficients.rows - grid.size, grid.size),
    ofReceivers: linearCombination([complex(1 / k), flux], [complex(0, -1), value]),
  };
  return {
    field: integratePairs(grid, experiment, [radiation]),
    residual: norm(addScaled(complexProduct(whole(matrix), whole(coefficients)).data, -1, sides.data)),
    incident: norm(sides.data),
  };
}
