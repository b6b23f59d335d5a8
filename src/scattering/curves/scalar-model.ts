import type { Curve } from "../../geometry/curve.js";
import type { Variations } from "../../geometry/variations.js";
import type { Experiment } from "../../measurements/survey.js";
import type { ComplexMatrix } from "../../numerics/matrix.js";
import { type Grid, gridOn } from "../boundary/grid.js";
import { nodeCounts } from "../boundary/node-counts.js";
import { integratePairs, shapeJacobian, type Term } from "../boundary/reciprocity.js";
import type { Traces } from "../boundary/traces.js";
import { incidentField, receiverWaves, sourceWaves } from "../helmholtz/waves.js";
import type { ForwardModel, Linearization, Resolution } from "../model.js";
import { radiationTerms, type ScalarCondition } from "../scalar/condition.js";

/** The equations of a body in a scalar wave. `Total` holds the traces of the total field that are not always zero. */
export interface ScalarSolver<Total extends Partial<Traces>> extends Pick<ScalarCondition, "fluxPerValue"> {
  /** The largest wavenumber on either side of the boundary, over the background's. */
  readonly slowness: number;
  /** Factors the integral equation. The result takes incident traces to the exterior traces of the total field. */
  factor(grid: Grid, k: number): (incident: Traces) => Total;
  /** The integrand of the shape derivative, from the total fields of the sources and of the receivers. */
  sensitivity(grid: Grid, k: number, ofSources: Total, ofReceivers: Total): Term[];
}

/** Puts nodes on bodies for the largest wavenumber `k`. */
export type Mesher<Body> = (
  shape: readonly Body[],
  experiment: Experiment,
  k: number,
  resolution: Resolution,
) => {
  readonly grid: Grid;
  /** From the total fields of the sources and of the receivers, or from Hadamard's integrand. */
  jacobian(variations: Variations<Body>, totals: readonly Partial<Traces>[], hadamard: () => Term[]): ComplexMatrix;
};

export const equispacedMesh: Mesher<Curve> = (shape, experiment, k, resolution) => {
  const grid = gridOn(shape, nodeCounts(shape, experiment, k, resolution));
  return { grid, jacobian: (variations, _, hadamard) => shapeJacobian(grid, experiment, hadamard(), variations) };
};

/** The Nyström solver of a boundary condition, with derivatives by reciprocity. */
export function scalarModel<Total extends Partial<Traces>, Body = Curve>(
  condition: ScalarSolver<Total>,
  mesh: Mesher<Body>,
): ForwardModel<Body> {
  return {
    incidentField,
    linearize(shape, experiment, resolution): Linearization<Body> {
      const k = experiment.wavenumber;
      const { grid, jacobian } = mesh(shape, experiment, condition.slowness * k, resolution);
      const solve = condition.factor(grid, k);
      const total = solve(sourceWaves(grid, experiment));
      const probes = receiverWaves(grid, experiment);
      return {
        prediction: integratePairs(grid, experiment, radiationTerms(condition, total, probes)),
        nodes: grid.size,
        jacobian(variations): ComplexMatrix {
          const heard = solve(probes);
          return jacobian(variations, [total, heard], () => condition.sensitivity(grid, k, total, heard));
        },
      };
    },
  };
}
