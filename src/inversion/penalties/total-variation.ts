import { addGram } from "../../numerics/gram.js";
import { whole } from "../../numerics/kernels/kernels.js";
import { type LinearMap, mapOfRows, probeGramDiagonal } from "../../numerics/linear-map.js";
import { type Matrix, rowOf, zeros } from "../../numerics/matrix.js";
import { seededRandom } from "../../numerics/random.js";
import { addScaled, sum } from "../../numerics/vector.js";
import type { Differentiable, Penalty, QuadraticPenalty } from "../parts.js";
import { sobolevNorm } from "./sobolev.js";

/** Brings it near the Sobolev penalties in size, so that one weight suits either. */
const SCALE: number = 0.01;
/** Curvature does not see a change of parametrization, so a little of a norm keeps the matrix definite. */
const SOBOLEV_SHARE: number = 0.02;

/** The jumps' derivative by the penalized parameters, each jump times its factor; and the Gram matrix of that. */
function scaledDerivative(
  { jacobian, derivative }: Differentiable,
  factors: Float64Array,
  modes: readonly number[],
): LinearMap & { squares(): Matrix } {
  const known = derivative ? undefined : jacobian();
  const plain = derivative ?? mapOfRows(known as Matrix);
  const penalized = (vector: Float64Array): Float64Array => vector.map((value, i) => (modes[i] ? value : 0));
  const scaled = (jumps: Float64Array): Float64Array => jumps.map((jump, i) => jump * factors[i]);
  return {
    apply: (vector) => scaled(plain.apply(penalized(vector))),
    adjoint: (jumps) => penalized(plain.adjoint(scaled(jumps))),
    squares(): Matrix {
      const [rows, squares] = [zeros(modes.length, factors.length), zeros(modes.length, modes.length)];
      const all = known ?? jacobian();
      for (let row = 0; row < modes.length; row++) if (modes[row]) rowOf(rows, row).set(scaled(rowOf(all, row)));
      addGram(squares, whole(rows));
      return squares;
    },
  };
}

/**
 * Total variation, by reweighted squares that lie above it and touch it at the current shape (Vogel and Oman 1996).
 * `rounding` is the total below which the absolute value is rounded off.
 */
export function totalVariation({ rounding = 3 }: { rounding?: number }): Penalty {
  return {
    name: "total-variation",
    nonQuadratic: true,
    candidates(context): QuadraticPenalty[] {
      const { parameters, modes } = context;
      const jumps = context.jumps(parameters);
      const sizes = (values: Float64Array): Float64Array =>
        values.map((jump) => Math.hypot(jump, rounding / values.length));
      const roots = sizes(jumps.values).map((size) => Math.sqrt(SCALE / (2 * size)));
      const [root, norm] = [scaledDerivative(jumps, roots, modes), sobolevNorm(context, 2)];
      const withNorm = (ofVariation: Float64Array, ofNorm: Float64Array): Float64Array =>
        addScaled(ofVariation, SOBOLEV_SHARE, ofNorm);
      let matrix: Matrix | undefined;
      const penalty: QuadraticPenalty = {
        get matrix(): Matrix {
          matrix ??= { ...norm.matrix, data: withNorm(root.squares().data, norm.matrix.data) };
          return matrix;
        },
        implicit: {
          apply: (vector) => withNorm(root.adjoint(root.apply(vector)), norm.implicit.apply(vector)),
          diagonal: () => withNorm(probeGramDiagonal(root, roots.length, seededRandom(1)), norm.implicit.diagonal()),
        },
        slope: withNorm(root.adjoint(jumps.values.map((jump, i) => jump * roots[i])), norm.slope),
        value: (at) => SCALE * (sum(sizes(context.jumps(at).values)) - rounding) + SOBOLEV_SHARE * norm.value(at),
      };
      return [penalty];
    },
  };
}
