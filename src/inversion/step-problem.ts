import { apply } from "../numerics/matrix.js";
import { addScaled, dot, entrywiseProduct, largest } from "../numerics/vector.js";
import type { NormalEquations } from "./data/normal-equations.js";
import type { LinearProblem, Method, QuadraticPenalty, SingularTriple, Solution } from "./parts.js";

/** How a step's norm counts place and size, beside 1 for the second mode. */
export const FREE_METRIC: number = 0.05;

export interface LinearSetting {
  readonly parameters: Float64Array;
  readonly modes: readonly number[];
  /** As in `Unknowns`. */
  readonly reach: readonly number[];
  readonly penalizes: Method["penalizes"];
  /** The variance of one weighted datum. */
  readonly variance: number;
  readonly noise?: number;
}

/**
 * The linearized problem, however it is solved. In Bayesian terms the weight is the data's variance over the prior's.
 * Where the shape is penalized, place and size have a wide prior of their own, one obstacle size, whatever the weight.
 */
export abstract class StepProblem implements LinearProblem {
  readonly dataCount: number;
  readonly residual: number;
  readonly descent: Float64Array;
  abstract readonly weightRange: readonly [number, number];
  /** What makes the penalty's matrix a norm of steps, when added to its diagonal. */
  protected readonly freeMetric: Float64Array;
  private readonly onShape: boolean;
  /** Keeps a step from running far along a direction that only the linearization leaves open. */
  private readonly damping: Float64Array;

  constructor(
    readonly equations: Omit<NormalEquations, "gram">,
    readonly penalty: QuadraticPenalty,
    readonly setting: LinearSetting,
  ) {
    ({ dataCount: this.dataCount, residual: this.residual, descent: this.descent } = equations);
    this.onShape = setting.penalizes === "shape";
    this.damping = Float64Array.from(setting.reach, (reach) => (this.onShape ? setting.variance / reach ** 2 : 0));
    this.freeMetric = Float64Array.from(setting.modes, (mode) => (mode ? 0 : FREE_METRIC));
  }

  abstract applyGram(vector: Float64Array): Float64Array;
  /** By the matrix of the regularized normal equations: the posterior precision times the variance. */
  abstract applySystem(weight: number, vector: Float64Array): Float64Array;
  abstract solveSystem(weight: number, rightSide: Float64Array): Float64Array;
  abstract solve(weight: number): Solution;
  abstract smooth(vector: Float64Array): Float64Array;
  abstract degreesOfFreedom(weight: number): number;
  /** Twice the logarithm of the factor by which the data narrows the prior (MacKay 1992). */
  abstract occam(weight: number): number;
  abstract spectrum(): readonly SingularTriple[];

  /** From the diagonals of J^T J and of the norm of steps. */
  protected weightsFor(ofGram: Float64Array, ofMetric: Float64Array): [number, number] {
    const strongest = largest(ofGram.map((value, i) => value / ofMetric[i]));
    return [1e-20 * strongest, 1e3 * strongest];
  }

  protected freePrecision(weight: number): number {
    return this.onShape ? this.setting.variance : weight * FREE_METRIC;
  }

  /** What the system's diagonal holds beside J^T J and the penalty. */
  protected ownPrecisions(weight: number): Float64Array {
    return addScaled(this.damping, this.freePrecision(weight) / FREE_METRIC, this.freeMetric);
  }

  protected applyPenalty(vector: Float64Array): Float64Array {
    return this.penalty.implicit?.apply(vector) ?? apply(this.penalty.matrix, vector);
  }

  protected rightSide(weight: number): Float64Array {
    return this.onShape ? addScaled(this.descent, -weight, this.penalty.slope) : this.descent;
  }

  /** From a step, and its products with J^T J and with the penalty's matrix. */
  protected solutionOf(step: Float64Array, ofGram: Float64Array, ofPenalty: Float64Array): Solution {
    const { slope, value } = this.penalty;
    const residual = this.residual - 2 * dot(this.descent, step) + dot(step, ofGram);
    const rest = this.onShape ? value(this.setting.parameters) + 2 * dot(slope, step) : squared(step, this.freeMetric);
    return { step, residual: Math.max(0, residual), penalty: Math.max(0, rest + dot(step, ofPenalty)) };
  }

  surprise(weight: number): number {
    const { residual, penalty, step } = this.solve(weight);
    return (residual + weight * penalty + squared(step, this.damping)) / this.setting.variance + this.occam(weight);
  }

  noiseResidual(): number {
    if (this.setting.noise !== undefined) return this.setting.noise ** 2;
    // What even a barely regularized step leaves is noise, less the share that the step has absorbed.
    const weight = 1e-2 * this.setting.variance;
    return this.solve(weight).residual / Math.max(0.1, 1 - this.degreesOfFreedom(weight) / this.dataCount);
  }
}

function squared(vector: Float64Array, weights: Float64Array): number {
  return dot(vector, entrywiseProduct(vector, weights));
}
