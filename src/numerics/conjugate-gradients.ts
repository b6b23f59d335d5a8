import { addScaled, dot, sum } from "./vector.js";

/** A vector, and a symmetric positive definite matrix A times it. */
export interface WithImage {
  readonly vector: Float64Array;
  readonly image: Float64Array;
}

export interface GradientOptions {
  /** About that of A: the preconditioner. */
  readonly diagonal: Float64Array;
  /** The iteration starts from the best combination of these. */
  readonly guesses?: readonly WithImage[];
  /** The squared error in the norm of A that will do, given the solution's own squared norm so far. */
  tolerance(size: number): number;
  readonly limit: number;
}

/** What the last steps gain stands for the error before them (Hestenes and Stiefel 1952): so many, or this share. */
const [DELAY, DELAYED_SHARE]: readonly number[] = [5, 0.3];
/** A guess that has only this share of its squared norm outside the earlier ones adds nothing but round-off. */
const DEPENDENT: number = 1e-10;

const combined = (a: WithImage, factor: number, b: WithImage): WithImage => ({
  vector: addScaled(a.vector, factor, b.vector),
  image: addScaled(a.image, factor, b.image),
});

/** Galerkin's solution in the span of the guesses, which are made conjugate one by one. */
function bestCombination(guesses: readonly WithImage[], rightSide: Float64Array): WithImage {
  let best: WithImage = { vector: new Float64Array(rightSide.length), image: new Float64Array(rightSide.length) };
  const conjugate: (WithImage & { readonly size: number })[] = [];
  for (const guess of guesses) {
    const fresh = conjugate.reduce((rest, old) => combined(rest, -dot(old.image, rest.vector) / old.size, old), guess);
    const size = dot(fresh.vector, fresh.image);
    if (!(size > DEPENDENT * dot(guess.vector, guess.image))) continue;
    conjugate.push({ ...fresh, size });
    best = combined(best, dot(fresh.vector, rightSide) / size, fresh);
  }
  return best;
}

/** Solves A x = b by preconditioned conjugate gradients. At the limit it gives what it has, which still descends. */
export function conjugateGradients(
  apply: (vector: Float64Array) => Float64Array,
  rightSide: Float64Array,
  { diagonal, guesses = [], tolerance, limit }: GradientOptions,
): WithImage {
  let solution = bestCombination(guesses, rightSide);
  let direction: Float64Array = new Float64Array(rightSide.length);
  let size = dot(solution.vector, rightSide);
  const gains: number[] = [];
  for (let before = Infinity; gains.length < limit; ) {
    const residual = addScaled(rightSide, -1, solution.image);
    const scaled = residual.map((value, at) => value / diagonal[at]);
    const power = dot(residual, scaled);
    if (!(power > 0)) break;
    direction = addScaled(scaled, power / before, direction);
    const image = apply(direction);
    const length = dot(residual, direction) / dot(direction, image);
    solution = combined(solution, length, { vector: direction, image });
    gains.push(length * power);
    [before, size] = [power, size + length * power];
    const delay = Math.max(DELAY, Math.round(DELAYED_SHARE * gains.length));
    if (gains.length >= delay && sum(gains.slice(-delay)) <= tolerance(size)) break;
  }
  return solution;
}
