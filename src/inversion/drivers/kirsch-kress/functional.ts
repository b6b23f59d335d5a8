import type { Variations } from "../../../geometry/variations.js";
import type { Band } from "../../../measurements/survey.js";
import { addBlock, linearCombination, rowsOf, stack, transpose } from "../../../numerics/blocks.js";
import { complex, ONE } from "../../../numerics/complex.js";
import { transposed, whole } from "../../../numerics/kernels/kernels.js";
import { solveAugmentedSystem } from "../../../numerics/least-squares.js";
import { apply, asReal, type ComplexMatrix, complexZeros, zeros } from "../../../numerics/matrix.js";
import { complexProduct, realProduct } from "../../../numerics/product.js";
import { addScaled, dot, norm, sum } from "../../../numerics/vector.js";
import type { AuxiliarySources, Matching, SourcePlacement } from "../../../scattering/auxiliary-sources.js";
import type { NormalEquations } from "../../data/normal-equations.js";

// Kirsch and Kress (1987) minimize  data |misfit|^2 + |mismatch on the boundary|^2 + density |strengths|^2  over the
// shape and the strengths together. The strengths enter linearly, so they are solved for at each shape, and a
// Gauss-Newton step in both comes down to one in the shape alone (Kaufman 1975).

/** How the method of Kirsch and Kress proceeds. */
export interface AuxiliaryPlan {
  /** Whether the sources follow the shape, or stay about the first guess. */
  readonly moving: boolean;
  readonly placement: SourcePlacement;
  /** Of the squared relative misfit and of the sources' squared norm, beside 1 for the boundary conditions. */
  readonly weights: { readonly data: number; readonly density: number };
}

/** The functional at one shape, with the best strengths. */
export interface Functional<Body> {
  readonly value: number;
  linearize(variations: Variations<Body>): NormalEquations;
}

type Data = Pick<Band, "experiment" | "values">;

/** The best x for each column y, and a row for each that holds y - A x and then damping x. */
function leastSquares(a: ComplexMatrix, y: ComplexMatrix, damping: number): { x: ComplexMatrix; rests: ComplexMatrix } {
  const x = solveAugmentedSystem(a, y, damping);
  const left = linearCombination([ONE, y], [complex(-1), complexProduct(whole(a), whole(x))]);
  return { x, rests: transpose(stack([left, linearCombination([complex(damping), x])])) };
}

const columnOf = (matrix: ComplexMatrix, index: number): ComplexMatrix =>
  transpose(rowsOf(transpose(matrix), index, 1));

/** One source's system: the boundary's rows above those of its samples. */
function systemOf<Body>(
  matching: Matching<Body>,
  { experiment, values }: Data,
  source: number,
  scale: number,
): ComplexMatrix[] {
  const [first, end] = [experiment.sourceOf.indexOf(source), experiment.sourceOf.lastIndexOf(source) + 1];
  const heard = Array.from(experiment.receiverOf.subarray(first, end), (receiver) =>
    rowsOf(matching.radiation, receiver, 1),
  );
  const measured = { ...complexZeros(end - first, 1), data: values.subarray(2 * first, 2 * end) };
  return [
    stack([matching.mismatch, linearCombination([complex(scale), stack(heard)])]),
    stack([
      linearCombination([complex(-1), columnOf(matching.incident, source)]),
      linearCombination([complex(scale), measured]),
    ]),
  ];
}

/** The bands hold phased scattered fields, and every source has a sample. */
export function functionalAt<Body>(
  sources: AuxiliarySources<Body>,
  bands: readonly Data[],
  shape: readonly Body[],
  weights: AuxiliaryPlan["weights"],
): Functional<Body> {
  const damping = Math.sqrt(weights.density);
  const solved = bands.map((band) => {
    const { count } = band.experiment.sources;
    const matching = sources.matching(shape, band.experiment);
    const scale = Math.sqrt(weights.data * count) / norm(band.values);
    const systems = Array.from({ length: count }, (_, source) => {
      const [a, y] = systemOf(matching, band, source, scale);
      return { a, ...leastSquares(a, y, damping) };
    });
    return { matching, systems };
  });
  const allRests = solved.flatMap(({ systems }) => systems.map(({ rests }) => rests.data));
  const value = sum(allRests.map((rest) => dot(rest, rest)));
  const linearize = (variations: Variations<Body>): NormalEquations => {
    const size = sum(variations.map(({ length }) => length));
    let [gram, descent]: Float64Array[] = [zeros(size, size).data, new Float64Array(size)];
    for (const { matching, systems } of solved) {
      const derivatives = matching.derivatives(transpose(stack(systems.map(({ x }) => transpose(x)))), variations);
      systems.forEach(({ a, rests }, source) => {
        const changes = complexZeros(a.rows, size);
        for (const [index, derivative] of derivatives.entries())
          addBlock(changes, 0, index, ONE, columnOf(derivative, source));
        const jacobian = asReal(leastSquares(a, changes, damping).rests);
        gram = addScaled(gram, 1, realProduct(whole(jacobian), transposed(whole(jacobian))).data);
        descent = addScaled(descent, 1, apply(jacobian, rests.data));
      });
    }
    // The boundary conditions are data of this problem too.
    const dataCount = sum(allRests.map(({ length }) => length));
    return { gram: { rows: size, columns: size, data: gram }, descent, residual: value, dataCount, redundancy: 1 };
  };
  return { value, linearize };
}
