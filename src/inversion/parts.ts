import type { Quantity } from "../measurements/survey.js";
import type { LinearMap } from "../numerics/linear-map.js";
import type { Matrix } from "../numerics/matrix.js";

// The parts of a strategy. None of them knows the physics or the kind of shape. They see parameters scaled by the
// obstacle's size and data scaled by its own norm, so a weight has no units. None may keep state between calls:
// what it needs of the past is in the history, which is what lets a run resume.

/** One point of an iteration. */
export interface Iterate {
  readonly parameters: readonly number[];
  /** Relative L2, over the samples in use. */
  readonly misfit: number;
  readonly heldOutMisfit?: number;
  readonly weight?: number;
  readonly order?: number;
  /** The length of the step that led here, in standard deviations of the posterior. Absent at the start. */
  readonly stride?: number;
  /** An inner iterate of a method with two loops, which only limits may stop at. */
  readonly provisional?: boolean;
}

/** The minimizer of a linearized problem at one weight. */
export interface Solution {
  readonly step: Float64Array;
  /** The squared relative misfit that the step is predicted to leave. */
  readonly residual: number;
  /** The penalty after the step, without its weight. */
  readonly penalty: number;
}

/** A singular value of the Jacobian, in the norm of the penalty. */
export interface SingularTriple {
  readonly value: number;
  /** The residual's coefficient on the left singular vector. */
  readonly coefficient: number;
  /** The right singular vector, as a change of the parameters. */
  readonly direction: Float64Array;
}

/** Minimize |residual - J step|^2 + weight penalty, for the Jacobian J at the current iterate. */
export interface LinearProblem {
  /** The number of real data. */
  readonly dataCount: number;
  /** The squared relative misfit now. */
  readonly residual: number;
  /** The squared relative misfit that noise alone would leave: as given, or else as estimated. */
  noiseResidual(): number;
  /** J^T residual. */
  readonly descent: Float64Array;
  /** J^T J vector. */
  applyGram(vector: Float64Array): Float64Array;
  /** The inverse of the penalty's matrix times the vector. */
  smooth(vector: Float64Array): Float64Array;
  /** The weights worth trying, lowest and highest. */
  readonly weightRange: readonly [number, number];
  solve(weight: number): Solution;
  /** The trace of the influence matrix: how many parameters the data determines at this weight. */
  degreesOfFreedom(weight: number): number;
  /** Minus twice the logarithm of the marginal likelihood, up to a constant. */
  surprise(weight: number): number;
  /** By falling singular value. */
  spectrum(): readonly SingularTriple[];
}

export interface StepContext {
  readonly problem: LinearProblem;
  /** The iterates since the samples or the basis last changed; the last is the current one. */
  readonly history: readonly Iterate[];
  /** Asks the strategy's weight rule. */
  chooseWeight(): number;
  /** `descent` at the current parameters plus an offset, by a new forward solve. Undefined for an impossible shape. */
  descentAt(offset: Float64Array): Float64Array | undefined;
}

/** A step, which is shortened until it lowers the objective and leaves a valid shape. */
export interface Proposal {
  readonly step: Float64Array;
  readonly weight?: number;
  readonly provisional?: boolean;
}

export interface Method {
  readonly name: string;
  /** Whether the penalty applies to the shape, as in Tikhonov's method, or only to each step. */
  readonly penalizes: "shape" | "step";
  /** Whether it calls `chooseWeight`. */
  readonly weighted: boolean;

  propose(context: StepContext): Proposal;
}

/** A vector that depends on the parameters, with its derivative: a row a parameter, a column an entry. */
export interface Differentiable {
  readonly values: Float64Array;
  jacobian(): Matrix;
  /**
   * The same without a matrix.
   * @internal
   */
  readonly derivative?: LinearMap;
}

export interface PenaltyContext {
  readonly parameters: Float64Array;
  /** How fast each parameter's function oscillates. 0 marks those that no penalty should pull at: place and size. */
  readonly modes: readonly number[];
  readonly history: readonly Iterate[];
  /** The iterations of the whole run so far. */
  readonly iterations: number;
  /** What total variation sums the sizes of: for a boundary, the change of curvature from point to point. */
  jumps(parameters: Float64Array): Differentiable;
}

/** A penalty near the current parameters: value(x + step) is about value(x) + 2 slope.step + step.matrix step. */
export interface QuadraticPenalty {
  /** Symmetric; positive definite on the parameters whose mode is not 0, and zero on the others. */
  readonly matrix: Matrix;
  /**
   * For parameters that are too many for `matrix`: its product with a vector, and roughly its diagonal.
   * @internal
   */
  readonly implicit?: {
    apply(vector: Float64Array): Float64Array;
    diagonal(): Float64Array;
    readonly isDiagonal?: boolean;
  };
  readonly slope: Float64Array;
  readonly order?: number;
  value(parameters: Float64Array): number;
}

export interface Penalty {
  readonly name: string;
  /** True if it is no squared norm, so that it cannot measure a step or stand for a Gaussian prior. */
  readonly nonQuadratic?: boolean;
  /** One penalty, or several for the marginal likelihood to choose from. */
  candidates(context: PenaltyContext): readonly QuadraticPenalty[];
}

export interface WeightRule {
  readonly name: string;
  /** Set if it makes sense for one kind of method alone. */
  readonly requires?: Method["penalizes"];
  readonly needsQuadraticPenalty?: boolean;
  choose(problem: LinearProblem, history: readonly Iterate[]): number;
}

export interface StopContext {
  /** The relative noise level, if it was given. */
  readonly noise?: number;
  /** Since the run began. */
  readonly seconds: number;
}

export interface Stop {
  readonly reason: string;
  /** One of the history: some rules choose in hindsight. */
  readonly chosen: Iterate;
}

export interface StopRule {
  readonly name: string;
  readonly needsHeldOutSamples?: boolean;
  check(history: readonly Iterate[], context: StopContext): Stop | undefined;
}

/** Measured against predicted, with an entry a sample. */
export interface SampleFit {
  /** The modulus of the measured value. */
  readonly measured: Float64Array;
  /** The modulus of the predicted value. */
  readonly predicted: Float64Array;
  /** The modulus of their difference. */
  readonly residual: Float64Array;
  /** The `sigma` column, or else ones. */
  readonly sigma: Float64Array;
}

/** A data term near the current fit. The costs' gradient must be that of the weighted squared residuals. */
export interface LocalDataTerm {
  readonly weights: Float64Array;
  cost(fit: SampleFit, sample: number): number;
}

export interface DataTerm {
  readonly name: string;
  /** Set if it suits only some kinds of data. */
  readonly quantities?: readonly Quantity[];
  near(fit: SampleFit): LocalDataTerm;
}
