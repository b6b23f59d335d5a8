import type { Curve } from "../../geometry/curve.js";
import type { Variations } from "../../geometry/variations.js";
import type { Experiment } from "../../measurements/survey.js";
import type { ComplexMatrix } from "../../numerics/matrix.js";
import { once } from "../../support/remember.js";
import type { Background } from "../background.js";
import { type Grid, gridOn, pieceOf } from "../boundary/grid.js";
import { nodeCounts } from "../boundary/node-counts.js";
import { integratePairs, shapeJacobian, type Term } from "../boundary/reciprocity.js";
import type { Traces } from "../boundary/traces.js";
import type { ForwardModel, Linearization, MaterialValue, Resolution } from "../model.js";
import { Unsolvable } from "../model.js";

/** The equations of bodies in a scalar wave. `Total` holds the traces of the total field that are not always zero. */
export interface ScalarSolver<Total extends Partial<Traces>> {
  readonly background: Background;
  /** The largest wavenumber on either side of an obstacle's boundary, over the experiment's. */
  slownessAt(obstacle: number): number;
  /** Factors the integral equation. The result takes incident traces to the outer traces of the total field. */
  factor(grid: Grid, experiment: Experiment): (incident: Traces) => Total;
  /** The integrand of the scattered field. */
  radiation(grid: Grid, total: Total, probes: Traces): Term[];
  /** The integrand of the shape derivative, from the total fields of the sources and of the receivers. */
  sensitivity(grid: Grid, k: number, ofSources: Total, ofReceivers: Total): Term[];
  /** Those of the derivatives by material values. */
  byValues?(grid: Grid, k: number, values: readonly MaterialValue[], ofSources: Total, ofReceivers: Total): Term[][];
}

/** The nodes of a solve. */
export interface Meshing<Body> {
  readonly grid: Grid;
  /** From the total fields of the sources and of the receivers, or from Hadamard's integrand. */
  jacobian(variations: Variations<Body>, totals: readonly Partial<Traces>[], hadamard: () => Term[]): ComplexMatrix;
}

/** Puts nodes on bodies, given the largest wavenumber at each. */
export type Mesher<Body> = (
  shape: readonly Body[],
  experiment: Experiment,
  wavenumbers: readonly number[],
  resolution: Resolution,
) => Meshing<Body>;

/** The integral of Hadamard's integrand on a grid. */
export const meshingOn = (grid: Grid, experiment: Experiment): Meshing<Curve> => ({
  grid,
  jacobian: (variations, _, hadamard) => shapeJacobian(grid, experiment, hadamard(), variations),
});

export const equispacedMesh: Mesher<Curve> = (shape, experiment, wavenumbers, resolution) =>
  meshingOn(gridOn(shape, nodeCounts(shape, experiment, wavenumbers, resolution)), experiment);

/** A solved system. */
export interface SolvedSystem<Total> {
  readonly grid: Grid;
  readonly total: Total;
  solve(incident: Traces): Total;
}

export function solveOn<Total extends Partial<Traces>>(
  solver: ScalarSolver<Total>,
  grid: Grid,
  experiment: Experiment,
): SolvedSystem<Total> {
  const { background } = solver;
  for (let node = 0; background.excludes && node < grid.size; node++) {
    const fault = background.excludes(grid.x[node], grid.y[node]);
    if (fault)
      throw new Unsolvable(
        `obstacle ${grid.pieces.indexOf(pieceOf(grid, node)) + 1} ${fault}`,
        "Move it, or choose another background",
      );
  }
  const solve = solver.factor(grid, experiment);
  return { grid, solve, total: solve(background.sourceWaves(grid, experiment)) };
}

/** The prediction, with derivatives by reciprocity. They are integrated on `meshing`, which `carry` takes fields to. */
export function linearizationOf<Total extends Partial<Traces>, Body>(
  solver: ScalarSolver<Total>,
  { grid, solve, total }: SolvedSystem<Total>,
  experiment: Experiment,
  meshing: () => Meshing<Body>,
  carry: (field: Total, to: Grid) => Total = (field) => field,
): Linearization<Body> {
  const [{ wavenumber: k }, { byValues }] = [experiment, solver];
  const probes = solver.background.receiverWaves(grid, experiment);
  const carried = once(() => {
    const { grid: nodes, jacobian } = meshing();
    return { nodes, jacobian, u: carry(total, nodes), v: carry(solve(probes), nodes) };
  });
  return {
    prediction: integratePairs(grid, experiment, solver.radiation(grid, total, probes)),
    nodes: grid.size,
    jacobian(variations): ComplexMatrix {
      const { nodes, jacobian, u, v } = carried();
      return jacobian(variations, [u, v], () => solver.sensitivity(nodes, k, u, v));
    },
    byValues:
      byValues &&
      ((values): Float64Array[] => {
        const { nodes, u, v } = carried();
        return byValues(nodes, k, values, u, v).map((terms) => integratePairs(nodes, experiment, terms));
      }),
  };
}

export const wavenumbersAt = (
  { slownessAt }: Pick<ScalarSolver<never>, "slownessAt">,
  shape: readonly unknown[],
  { wavenumber }: Experiment,
): number[] => shape.map((_, obstacle) => slownessAt(obstacle) * wavenumber);

/** The Nyström solver of bodies in a scalar wave. */
export function scalarModel<Total extends Partial<Traces>, Body = Curve>(
  solver: ScalarSolver<Total>,
  mesh: Mesher<Body>,
): ForwardModel<Body> {
  return {
    incidentField: solver.background.incidentField,
    wavenumberOf: ({ wavenumber }) => solver.background.index.re * wavenumber,
    linearize(shape, experiment, resolution): Linearization<Body> {
      const meshing = mesh(shape, experiment, wavenumbersAt(solver, shape, experiment), resolution);
      return linearizationOf(solver, solveOn(solver, meshing.grid, experiment), experiment, () => meshing);
    },
  };
}
