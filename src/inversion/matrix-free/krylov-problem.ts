import { conjugateGradients, type WithImage } from "../../numerics/conjugate-gradients.js";
import { randomSigns } from "../../numerics/linear-map.js";
import { diagonalOf } from "../../numerics/matrix.js";
import { seededRandom } from "../../numerics/random.js";
import { addScaled, entrywiseProduct, sum } from "../../numerics/vector.js";
import { InputError } from "../../support/input-error.js";
import type { QuadraticPenalty, SingularTriple, Solution } from "../parts.js";
import { type LinearSetting, StepProblem } from "../step-problem.js";
import type { ImplicitEquations } from "./equations.js";
import { effectivePrecisions } from "./resolution.js";

const MOST_PRODUCTS: number = 200;
/** A solve may leave this squared error, in variances of the posterior, or this share of a long step's squared length. */
const [ABSOLUTE, RELATIVE]: readonly number[] = [0.3, 1e-3];
/** The like share for the one solve that counts the degrees of freedom, whose own error is a few percent. */
const OF_TRACE: number = 0.01;

/** What the problems of one linearization share, whatever their penalty. */
interface Shared {
  /** Earlier steps, each with J^T J times it. */
  readonly steps: WithImage[];
  /** As `effectivePrecisions` gives them. */
  precisions(): Float64Array;
}

/** The linearized problem by conjugate gradients, in memory that grows only as the number of parameters. */
export class KrylovProblem extends StepProblem {
  readonly weightRange: readonly [number, number];
  private readonly penaltyDiagonal: Float64Array;
  private readonly solved: Map<number, Solution> = new Map();

  private constructor(
    override readonly equations: ImplicitEquations,
    penalty: QuadraticPenalty,
    setting: LinearSetting,
    private readonly shared: Shared,
  ) {
    super(equations, penalty, setting);
    this.penaltyDiagonal = penalty.implicit?.diagonal() ?? diagonalOf(penalty.matrix);
    this.weightRange = this.weightsFor(equations.diagonal, addScaled(this.penaltyDiagonal, 1, this.freeMetric));
  }

  /** A problem for each penalty. Their marginal likelihoods are most exact near the given weight and order. */
  static under(
    penalties: readonly QuadraticPenalty[],
    equations: ImplicitEquations,
    setting: LinearSetting,
    near: { readonly weight: number; readonly order?: number },
  ): KrylovProblem[] {
    let known: Float64Array | undefined;
    const precisions = (): Float64Array => {
      const anchor = problems.find(({ penalty }) => penalty.order === near.order) ?? problems[problems.length >> 1];
      known ??= effectivePrecisions(anchor.resolved(near.weight), anchor.priorDiagonal(near.weight), setting.modes);
      return known;
    };
    const shared = { steps: [], precisions };
    const problems = penalties.map((penalty) => new KrylovProblem(equations, penalty, setting, shared));
    return problems;
  }

  private priorDiagonal(weight: number): Float64Array {
    return addScaled(this.ownPrecisions(weight), weight, this.penaltyDiagonal);
  }

  private applyPrior(weight: number, vector: Float64Array): Float64Array {
    return addScaled(entrywiseProduct(this.ownPrecisions(weight), vector), weight, this.applyPenalty(vector));
  }

  private iterate(
    weight: number,
    rightSide: Float64Array,
    tolerance: (size: number) => number,
    guesses?: readonly WithImage[],
  ): WithImage {
    const diagonal = addScaled(this.equations.diagonal, 1, this.priorDiagonal(weight));
    const options = { diagonal, guesses, tolerance, limit: MOST_PRODUCTS };
    return conjugateGradients((vector) => this.applySystem(weight, vector), rightSide, options);
  }

  private readonly ofStep = (size: number): number => Math.max(ABSOLUTE * this.setting.variance, RELATIVE * size);

  applyGram(vector: Float64Array): Float64Array {
    return this.equations.applyGram(vector);
  }

  applySystem(weight: number, vector: Float64Array): Float64Array {
    return addScaled(this.applyGram(vector), 1, this.applyPrior(weight, vector));
  }

  solveSystem(weight: number, rightSide: Float64Array): Float64Array {
    return this.iterate(weight, rightSide, this.ofStep).vector;
  }

  solve(weight: number): Solution {
    const known = this.solved.get(weight);
    if (known) return known;
    const { steps } = this.shared;
    const guesses = steps.map(({ vector, image }) => ({
      vector,
      image: addScaled(image, 1, this.applyPrior(weight, vector)),
    }));
    const { vector: step, image } = this.iterate(weight, this.rightSide(weight), this.ofStep, guesses);
    const ofGram = addScaled(image, -1, this.applyPrior(weight, step));
    steps.push({ vector: step, image: ofGram });
    const fresh = this.solutionOf(step, ofGram, this.applyPenalty(step));
    this.solved.set(weight, fresh);
    return fresh;
  }

  /** Only a penalty that is a norm can be asked for this, and each of those is diagonal or close to it. */
  smooth(vector: Float64Array): Float64Array {
    const applyMetric = (x: Float64Array): Float64Array =>
      addScaled(this.applyPenalty(x), 1, entrywiseProduct(this.freeMetric, x));
    const diagonal = addScaled(this.penaltyDiagonal, 1, this.freeMetric);
    const options = { diagonal, tolerance: (size: number): number => 1e-12 * size, limit: MOST_PRODUCTS };
    return conjugateGradients(applyMetric, vector, options).vector;
  }

  /**
   * The diagonal of the resolution matrix, with noise of mean zero (Hutchinson 1990; Bekas, Kokiopoulou and Saad 2007):
   * how much of each parameter comes back when a draw from the prior is reconstructed.
   */
  private resolved(weight: number): Float64Array {
    const prior = this.priorDiagonal(weight);
    const draw = randomSigns(prior.length, seededRandom(2)).map((sign, at) => sign / Math.sqrt(prior[at]));
    const tolerance = (): number => OF_TRACE * Math.min(prior.length, this.dataCount);
    return this.iterate(weight, this.applyGram(draw), tolerance).vector.map((found, at) => found / draw[at]);
  }

  degreesOfFreedom(weight: number): number {
    return Math.max(0, sum(this.resolved(weight)));
  }

  occam(weight: number): number {
    const posterior = addScaled(this.shared.precisions(), 1, this.priorDiagonal(weight));
    const narrowing = (mode: number, at: number): number =>
      mode && Math.log(posterior[at] / (weight * this.penaltyDiagonal[at]));
    return sum(this.setting.modes.map(narrowing));
  }

  spectrum(): readonly SingularTriple[] {
    throw new InputError(
      `singular vectors need the Jacobian as a matrix, and ${this.descent.length} unknowns are too many for that`,
      "Choose another strategy, such as newton-cg, or a lower value of modes",
    );
  }
}
