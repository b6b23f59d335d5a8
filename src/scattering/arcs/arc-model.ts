import { type Arc, sampleArc } from "../../geometry/arcs/arc.js";
import { sampleCurve } from "../../geometry/curve.js";
import { displacementsAlong, normalDisplacements, type Variations } from "../../geometry/variations.js";
import type { Experiment } from "../../measurements/survey.js";
import { linearCombination } from "../../numerics/blocks.js";
import { complex, ONE } from "../../numerics/complex.js";
import { whole } from "../../numerics/kernels/kernels.js";
import type { ComplexMatrix } from "../../numerics/matrix.js";
import { type Grid, normalsOn } from "../boundary/grid.js";
import { everywhere, hadamardJacobian, integratePairs, type Term } from "../boundary/reciprocity.js";
import type { Traces } from "../boundary/traces.js";
import { incidentField, receiverWaves, sourceWaves } from "../helmholtz/waves.js";
import type { ForwardModel, Linearization } from "../model.js";
import { resolvedArcGrid } from "./arc-grid.js";
import { type ArcLayers, layersOn } from "./layers.js";
import { applyOnArcs, tipsOfEven } from "./series.js";

/** What waves do on the cracks: a row a node, a column a wave. */
export interface ArcField {
  /** The jump of the trace that is not zero, from the back face to the one that the normal leaves. */
  readonly jump: ComplexMatrix;
  /** Even in t. At a tip it is the strength of the root singularity. */
  readonly intensity: ComplexMatrix;
  /** The mean of that trace over both faces. */
  mean(): ComplexMatrix;
}

/** A boundary condition on both faces of a crack. */
export interface ArcCondition {
  /** The trace of a receiver's wave that meets the jump in Green's formula, and the sign of that term. */
  readonly partner: keyof Traces;
  readonly sign: number;
  factor(grid: Grid, layers: ArcLayers, k: number): (incident: Traces) => ArcField;
  /** Hadamard's integrand on one face less that on the other. */
  sensitivity(grid: Grid, k: number, u: ArcField, v: ArcField): Term[];
}

/** The jump of a product is each factor's jump times the other's mean. */
export function jumpOfProduct(
  grid: Grid,
  factor: number,
  [uJump, uMean]: readonly ComplexMatrix[],
  [vJump, vMean]: readonly ComplexMatrix[],
): Term[] {
  const coefficient = everywhere(grid, complex(factor));
  return [
    { coefficient, ofSources: uJump, ofReceivers: vMean },
    { coefficient, ofSources: uMean, ofReceivers: vJump },
  ];
}

/** The J-integral (Rice 1968): a tip that advances by dl adds pi/4 of the intensities' product times dl / |z''(t)|. */
export function tipJacobian(
  shape: readonly Arc[],
  experiment: Experiment,
  sign: number,
  [ofSources, ofReceivers]: readonly ComplexMatrix[],
  variations: Variations<Arc>,
): ComplexMatrix {
  const size = 2 * shape.length;
  const pieces = shape.map((_, index) => ({ start: 2 * index, count: 2 }));
  const tips = { size, pieces, weight: new Float64Array(size).fill(Math.PI / 4) };
  const advances = shape.map((arc, index) => {
    // At a tip z'' points into the crack.
    const { x, y } = sampleCurve(arc, 2, 2);
    const outward = (values: Float64Array): Float64Array => values.map((value, j) => -value / (x[j] ** 2 + y[j] ** 2));
    return whole(normalDisplacements(variations[index], { x: outward(x), y: outward(y) }));
  });
  const coefficient = everywhere(tips, complex(sign));
  return hadamardJacobian(tips, experiment, [{ coefficient, ofSources, ofReceivers }], advances);
}

/** The solver for open arcs, with derivatives by reciprocity that cover the faces and the tips. */
export function arcModel(condition: ArcCondition): ForwardModel<Arc> {
  return {
    incidentField,
    linearize(shape, experiment, resolution): Linearization<Arc> {
      const k = experiment.wavenumber;
      const grid = resolvedArcGrid(shape, experiment, resolution);
      const solve = condition.factor(grid, layersOn(grid, k), k);
      const [u, probes] = [solve(sourceWaves(grid, experiment)), receiverWaves(grid, experiment)];
      const coefficient = everywhere(grid, complex(condition.sign));
      const radiation = { coefficient, ofSources: u.jump, ofReceivers: probes[condition.partner] };
      const jacobian = (variations: Variations<Arc>): ComplexMatrix => {
        const v = solve(probes);
        const moves = grid.pieces.map((piece, index) =>
          whole(displacementsAlong(variations[index], normalsOn(grid, piece), sampleArc)),
        );
        const intensities = [u, v].map(({ intensity }) => applyOnArcs(grid, tipsOfEven, intensity));
        return linearCombination(
          [ONE, hadamardJacobian(grid, experiment, condition.sensitivity(grid, k, u, v), moves)],
          [ONE, tipJacobian(shape, experiment, condition.sign, intensities, variations)],
        );
      };
      return { prediction: integratePairs(grid, experiment, [radiation]), nodes: grid.size, jacobian };
    },
  };
}
