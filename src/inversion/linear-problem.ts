import { Cholesky } from "../numerics/cholesky.js";
import { apply, diagonalOf, type Matrix, rowOf } from "../numerics/matrix.js";
import { addScaled } from "../numerics/vector.js";
import type { NormalEquations } from "./data/normal-equations.js";
import type { QuadraticPenalty, SingularTriple, Solution } from "./parts.js";
import { singularSystem } from "./singular-system.js";
import { FREE_METRIC, type LinearSetting, StepProblem } from "./step-problem.js";

interface Solved extends Solution {
  readonly factor: Cholesky;
}

function factorOrThrow(matrix: Matrix): Cholesky {
  // Round-off can leave a semi-definite matrix slightly indefinite.
  for (let lift = 0; lift < 1; lift = 1e-14 + 100 * lift) {
    const data = lift
      ? matrix.data.map((value, at) => (at % (matrix.rows + 1) ? value : value * (1 + lift)))
      : matrix.data;
    const factor = Cholesky.of({ ...matrix, data });
    if (factor) return factor;
  }
  throw new Error("The penalty is not positive definite, or the Jacobian is not finite");
}

function addToDiagonal({ rows, columns }: Matrix, data: Float64Array, diagonal: Float64Array): Matrix {
  for (let i = 0; i < rows; i++) data[i * (rows + 1)] += diagonal[i];
  return { rows, columns, data };
}

/** The linearized problem on dense matrices. */
export class DenseProblem extends StepProblem {
  readonly weightRange: readonly [number, number];
  private readonly metric: Cholesky;
  private readonly solved: Map<number, Solved> = new Map();
  private triples: readonly SingularTriple[] | undefined;

  constructor(
    override readonly equations: NormalEquations,
    penalty: QuadraticPenalty,
    setting: LinearSetting,
  ) {
    super(equations, penalty, setting);
    const metric = addToDiagonal(penalty.matrix, penalty.matrix.data.slice(), this.freeMetric);
    this.metric = factorOrThrow(metric);
    this.weightRange = this.weightsFor(diagonalOf(equations.gram), diagonalOf(metric));
  }

  /** The matrix of `applySystem`. */
  system(weight: number): Matrix {
    const { gram } = this.equations;
    return addToDiagonal(gram, addScaled(gram.data, weight, this.penalty.matrix.data), this.ownPrecisions(weight));
  }

  applySystem(weight: number, vector: Float64Array): Float64Array {
    return apply(this.system(weight), vector);
  }

  solveSystem(weight: number, rightSide: Float64Array): Float64Array {
    return this.solve(weight).factor.solve(rightSide);
  }

  solve(weight: number): Solved {
    const known = this.solved.get(weight);
    if (known) return known;
    const factor = factorOrThrow(this.system(weight));
    const step = factor.solve(this.rightSide(weight));
    const fresh = { factor, ...this.solutionOf(step, this.applyGram(step), this.applyPenalty(step)) };
    this.solved.set(weight, fresh);
    return fresh;
  }

  applyGram(vector: Float64Array): Float64Array {
    return apply(this.equations.gram, vector);
  }

  smooth(vector: Float64Array): Float64Array {
    return this.metric.solve(vector);
  }

  degreesOfFreedom(weight: number): number {
    const { factor } = this.solve(weight);
    return this.setting.modes.reduce((trace, _, i) => trace + factor.solve(rowOf(this.equations.gram, i))[i], 0);
  }

  occam(weight: number): number {
    const free = this.setting.modes.filter((mode) => mode === 0).length;
    const prior =
      (this.setting.modes.length - free) * Math.log(weight) + free * Math.log(this.freePrecision(weight) / FREE_METRIC);
    return this.solve(weight).factor.logDeterminant() - this.metric.logDeterminant() - prior;
  }

  spectrum(): readonly SingularTriple[] {
    this.triples ??= singularSystem(this.equations, this.metric);
    return this.triples;
  }
}
