import { Cholesky } from "../numerics/cholesky.js";
import { whole } from "../numerics/kernels/kernels.js";
import { apply, diagonalOf, type Matrix, zeros } from "../numerics/matrix.js";
import { realProduct } from "../numerics/product.js";
import { Scratch } from "../numerics/scratch.js";
import { addScaled, dot, sum } from "../numerics/vector.js";
import type { NormalEquations } from "./data/normal-equations.js";
import type { QuadraticPenalty, SingularTriple, Solution } from "./parts.js";
import { singularSystem } from "./singular-system.js";
import { FREE_METRIC, type LinearSetting, StepProblem } from "./step-problem.js";

interface Solved extends Solution {
  readonly logDeterminant: number;
}

/** The choice of a weight factors many systems, and keeps none of them. */
const passing: Scratch = new Scratch();

/** `make` gives the matrix anew each time, since it is overwritten. */
function factorOrThrow(make: () => Matrix): Cholesky {
  // Round-off can leave a semi-definite matrix slightly indefinite.
  for (let lift = 0; lift < 1; lift = 1e-14 + 100 * lift) {
    const matrix = make();
    for (let at = 0; lift && at < matrix.data.length; at += matrix.rows + 1) matrix.data[at] *= 1 + lift;
    const factor = Cholesky.inPlace(matrix);
    if (factor) return factor;
  }
  throw new Error("The penalty is not positive definite, or the Jacobian is not finite");
}

/** The linearized problem on dense matrices. */
export class DenseProblem extends StepProblem {
  readonly weightRange: readonly [number, number];
  /** The penalty's matrix, if it is diagonal. */
  private readonly factors: Float64Array | undefined;
  private readonly metricLogDeterminant: number;
  private readonly solved: Map<number, Solved> = new Map();
  private lazyMetric: Cholesky | undefined;
  private triples: readonly SingularTriple[] | undefined;

  constructor(
    override readonly equations: NormalEquations,
    penalty: QuadraticPenalty,
    setting: LinearSetting,
  ) {
    super(equations, penalty, setting);
    this.factors = penalty.implicit?.isDiagonal ? penalty.implicit.diagonal() : undefined;
    const diagonal = addScaled(this.factors ?? diagonalOf(penalty.matrix), 1, this.freeMetric);
    this.metricLogDeterminant = this.factors ? sum(diagonal.map(Math.log)) : this.metric.logDeterminant();
    this.weightRange = this.weightsFor(diagonalOf(equations.gram), diagonal);
  }

  /** Adds a multiple of the penalty's matrix, and a diagonal. */
  private penalized(matrix: Matrix, weight: number, diagonal: Float64Array): Matrix {
    const [{ rows, data }, { factors }] = [matrix, this];
    const dense = factors ? undefined : this.penalty.matrix.data;
    for (let at = 0; dense && at < dense.length; at++) data[at] += weight * dense[at];
    for (let i = 0; i < rows; i++) data[i * (rows + 1)] += diagonal[i] + (factors ? weight * factors[i] : 0);
    return matrix;
  }

  private get metric(): Cholesky {
    const { rows } = this.equations.gram;
    this.lazyMetric ??= factorOrThrow(() => this.penalized(zeros(rows, rows), 1, this.freeMetric));
    return this.lazyMetric;
  }

  /** Of the matrix of `applySystem`. The next call, on any problem, overwrites it. */
  private factor(weight: number): Cholesky {
    return factorOrThrow(() => this.penalized(passing.copyOf(this.equations.gram), weight, this.ownPrecisions(weight)));
  }

  /** With the matrix of `applySystem` as L L^T, this is L^-1. */
  inverseFactor(weight: number): Matrix {
    return this.factor(weight).inverseFactor();
  }

  applySystem(weight: number, vector: Float64Array): Float64Array {
    const precisions = this.ownPrecisions(weight);
    return addScaled(this.applyGram(vector), weight, this.applyPenalty(vector)).map(
      (sum, i) => sum + precisions[i] * vector[i],
    );
  }

  solveSystem(weight: number, rightSide: Float64Array): Float64Array {
    return this.factor(weight).solve(rightSide);
  }

  solve(weight: number): Solved {
    const known = this.solved.get(weight);
    if (known) return known;
    const factor = this.factor(weight);
    const step = factor.solve(this.rightSide(weight));
    const { residual, penalty } = this.solutionOf(step, this.applyGram(step), this.applyPenalty(step));
    const fresh = { step, residual, penalty, logDeterminant: factor.logDeterminant() };
    this.solved.set(weight, fresh);
    return fresh;
  }

  applyGram(vector: Float64Array): Float64Array {
    return apply(this.equations.gram, vector);
  }

  smooth(vector: Float64Array): Float64Array {
    return this.metric.solve(vector);
  }

  /** The trace of L^-1 J^T J L^-T. */
  degreesOfFreedom(weight: number): number {
    const inverse = this.inverseFactor(weight);
    return dot(realProduct(whole(inverse), whole(this.equations.gram)).data, inverse.data);
  }

  occam(weight: number): number {
    const free = this.setting.modes.filter((mode) => mode === 0).length;
    const prior =
      (this.setting.modes.length - free) * Math.log(weight) + free * Math.log(this.freePrecision(weight) / FREE_METRIC);
    return this.solve(weight).logDeterminant - this.metricLogDeterminant - prior;
  }

  spectrum(): readonly SingularTriple[] {
    this.triples ??= singularSystem(this.equations, this.metric);
    return this.triples;
  }
}
