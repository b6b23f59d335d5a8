import type { Experiment } from "../../measurements/survey.js";
import type { LinearMap } from "../../numerics/linear-map.js";
import type { ComplexMatrix } from "../../numerics/matrix.js";
import type { Gap } from "../bodies/gaps.js";
import type { Differentiable } from "../parts.js";

/** The scattered field at one frequency, with its derivative by the parameters. */
export interface Prediction {
  readonly field: Float64Array;
  readonly nodes: number;
  jacobian(): ComplexMatrix;
  /** The same without a matrix, where the model can give that. */
  derivative?(): LinearMap;
}

/** A model and a basis together: all that the iteration knows of the physics and the shape. */
export interface Unknowns {
  /** As in `PenaltyContext`. */
  readonly modes: readonly number[];
  /** For each parameter, about how far a linearization can be trusted. */
  readonly reach: readonly number[];
  /** Set if they are too many for a Jacobian. Every prediction must then have a `derivative`. */
  readonly matrixFree?: boolean;
  jumps(parameters: Float64Array): Differentiable;
  /** The narrow places of the shape, if it can have any. */
  gaps?(parameters: Float64Array): Gap[];
  /** A prediction for each experiment. Undefined if the parameters give no shape that can be solved. */
  predict(parameters: Float64Array, experiments: readonly Experiment[]): Prediction[] | undefined;
}
