import type { Points } from "../../geometry/curve.js";
import type { Experiment } from "../../measurements/survey.js";
import { whole } from "../../numerics/kernels/kernels.js";
import type { LinearMap } from "../../numerics/linear-map.js";
import type { ComplexMatrix, Matrix } from "../../numerics/matrix.js";
import { complexProduct } from "../../numerics/product.js";
import { hadamardJacobian } from "../boundary/reciprocity.js";
import type { VolumeSolver } from "../volume-solver.js";
import { Antennas } from "./antennas.js";
import { contrastDerivative } from "./contrast-derivative.js";

/** A solved medium, seen by one experiment. */
export interface MediumLinearization {
  readonly prediction: Float64Array;
  /** For changes of the contrast that are a row of `variations` times the complex `factors`, node by node. */
  jacobian(variations: Matrix, factors: Float64Array): ComplexMatrix;
  /** From any complex change of the contrast at the nodes, without a matrix. */
  derivative(): LinearMap;
}

/** A medium's solver at one wavenumber. A contrast is the squared index less 1: a complex value a node. */
export interface MediumModel {
  readonly nodes: Points;
  readonly spacing: number;
  /** It serves any experiment whose antennas are no nearer than the model's. Undefined if it does not converge. */
  solve(contrast: Float64Array): ((experiment: Experiment) => MediumLinearization) | undefined;
}

const product = (a: ComplexMatrix, b: ComplexMatrix): ComplexMatrix => complexProduct(whole(a), whole(b));

/** The scattered field alone, by a solve for each source or for each regular wave, whichever are fewer. */
export function scatteredField(
  solver: VolumeSolver,
  contrast: Float64Array,
  experiment: Experiment,
): Float64Array | undefined {
  const { waveCount } = solver;
  if (experiment.sources.count > waveCount) return mediumModel(solver).solve(contrast)?.(experiment).prediction;
  const antennas = new Antennas(experiment, waveCount);
  const response = solver.respond(contrast, antennas.sent);
  return response && antennas.receive(response.moments);
}

/**
 * By reciprocity, a change q of the contrast changes a sample by k^2 times the integral of q u v, where u and v are
 * the total fields of its source and of its receiver. That holds with a core too, and takes no further solve.
 */
export function mediumModel(solver: VolumeSolver): MediumModel {
  const { nodes, spacing, waveCount, wavenumber: k } = solver;
  const size = nodes.x.length;
  const weight = solver.weight.map((area) => k * k * area);
  return {
    nodes,
    spacing,
    solve(contrast): ReturnType<MediumModel["solve"]> {
      const response = solver.respond(contrast);
      if (!response) return undefined;
      const { fields, moments } = response;
      return (experiment) => {
        const antennas = new Antennas(experiment, waveCount);
        const { sent, heard } = antennas;
        return {
          prediction: antennas.receive(product(moments, sent)),
          derivative: () => contrastDerivative(fields, weight, antennas),
          jacobian(variations, coefficient): ComplexMatrix {
            const term = { coefficient, ofSources: product(fields, sent), ofReceivers: product(fields, heard) };
            const grid = { size, weight, pieces: [{ start: 0, count: size }] };
            return hadamardJacobian(grid, experiment, [term], [whole(variations)]);
          },
        };
      };
    },
  };
}
