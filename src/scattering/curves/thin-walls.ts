import type { Curve } from "../../geometry/curve.js";
import type { Experiment } from "../../measurements/survey.js";
import { rowsOf, scaledRows, scaleRows, stack } from "../../numerics/blocks.js";
import type { ComplexMatrix } from "../../numerics/matrix.js";
import { spectralTail, upsampled } from "../../numerics/periodic-interpolation.js";
import { largest, norm, sum } from "../../numerics/vector.js";
import { ownFactor, upsamplingsFor } from "../boundary/close-targets.js";
import { type Grid, gridOn } from "../boundary/grid.js";
import { nodeCounts, sharpestOf, withinLimit } from "../boundary/node-counts.js";
import type { Assembler } from "../helmholtz/operators.js";
import { addCouplings } from "../helmholtz/operators.js";
import { upsampledOperators } from "../helmholtz/upsampled-operators.js";
import type { ForwardModel, Linearization, Resolution } from "../model.js";
import type { TotalField } from "../scalar/condition.js";
import type { Meshing, ScalarSolver } from "./scalar-model.js";
import { linearizationOf, meshingOn, solveOn, wavenumbersAt } from "./scalar-model.js";

// Across a thin wall or a narrow gap the kernels are far sharper than the density. So the density gets only the nodes
// that its own spectrum asks for, and each integral those that its kernel does.

/** With fewer nodes for the kernels' sake than this, the plain rule is faster. */
const FEWEST_NODES: number = 400;
const GROWTH: number = 1.5;
/** The share of the tolerance that a row's quadrature gets. Hypersingular kernels magnify its error. */
const QUADRATURE_SHARE: number = 3e-3;
/** A prediction averages over the density, so its error is this power of the density's tail, or less. */
const TAIL_POWER: number = 4 / 3;

/** The largest share of the highest modes in a trace. */
function tailOf(grid: Grid, { value, flux }: TotalField): number {
  const traces = [value, flux && scaledRows(flux, grid.speed)].filter((trace) => trace !== undefined);
  return largest(
    traces.flatMap((trace) =>
      grid.pieces.map(({ start, count }) => spectralTail(rowsOf(trace, start, count)) / (norm(trace.data) || 1)),
    ),
  );
}

/** The field on a grid with a multiple of each curve's nodes. Its derivatives are smooth only times |z'|. */
function interpolated(grid: Grid, fine: Grid, { value, flux, gradient }: TotalField): TotalField {
  const plain = (field: ComplexMatrix): ComplexMatrix =>
    stack(
      grid.pieces.map(({ start, count }, i) => upsampled(rowsOf(field, start, count), fine.pieces[i].count / count)),
    );
  const inverses = fine.speed.map((speed) => 1 / speed);
  const derivative = (field: ComplexMatrix): ComplexMatrix => scaleRows(plain(scaledRows(field, grid.speed)), inverses);
  return { value: value && plain(value), flux: flux && derivative(flux), gradient: () => gradient().map(derivative) };
}

/** The model, with nearly singular quadrature for the shapes on which that saves work. */
export function withThinWalls(
  plain: ForwardModel,
  solverWith: (assemble: Assembler) => ScalarSolver<TotalField>,
): ForwardModel {
  function linearize(
    shape: readonly Curve[],
    experiment: Experiment,
    resolution: Resolution,
  ): Linearization | undefined {
    const wavenumbers = wavenumbersAt(solverWith(addCouplings), shape, experiment);
    // A limit that is given keeps a fit from running wild, so it holds for the kernels' nodes too.
    const limited = { ...resolution, nodeLimit: resolution.nodeLimit ?? Infinity };
    const countsOf = (felt?: (sharpness: number) => number): number[] =>
      nodeCounts(shape, experiment, wavenumbers, limited, felt);
    const [ofKernels, tolerance] = [countsOf(), resolution.accuracy ** (resolution.refinement ?? 1)];
    const saves = (counts: readonly number[]): boolean => counts.some((count, i) => 2 * count < ofKernels[i]);
    // In a narrow gap the field varies over the geometric mean of the gap and the radius of curvature.
    for (let counts = countsOf(Math.sqrt); saves(counts); ) {
      const grid = gridOn(shape, withinLimit(counts, resolution));
      const upsamplings = upsamplingsFor(shape, grid, QUADRATURE_SHARE * tolerance, resolution);
      const solver = solverWith(upsampledOperators(upsamplings));
      const solved = solveOn(solver, grid, experiment);
      if (tailOf(grid, solved.total) ** TAIL_POWER > tolerance) {
        counts = counts.map((count) => 8 * Math.ceil((GROWTH * count) / 8));
        continue;
      }
      // Hadamard's integrand is divided by |z'|^2, so it feels a curve's bends as its kernels do.
      const fineCounts = counts.map((count, curve) => count * ownFactor(grid, upsamplings, curve));
      const meshing = (): Meshing<Curve> => meshingOn(gridOn(shape, fineCounts), experiment);
      const carry = (field: TotalField, fine: Grid): TotalField => interpolated(grid, fine, field);
      return { ...linearizationOf(solver, solved, experiment, meshing, carry), nodes: sum(ofKernels) };
    }
    return undefined;
  }
  return {
    ...plain,
    linearize(shape, experiment, resolution): Linearization {
      const isThin = -Math.log(resolution.accuracy) * sharpestOf(shape) > FEWEST_NODES;
      return (isThin && linearize(shape, experiment, resolution)) || plain.linearize(shape, experiment, resolution);
    },
  };
}
