import { normalDisplacements, type Variations } from "../../geometry/variations.js";
import type { Experiment } from "../../measurements/survey.js";
import type { Complex } from "../../numerics/complex.js";
import { complex, interleave } from "../../numerics/complex.js";
import { activeKernels } from "../../numerics/kernels/active.js";
import { type Block, part, transposed, whole } from "../../numerics/kernels/kernels.js";
import { asReal, type ComplexMatrix, complexZeros } from "../../numerics/matrix.js";
import { Scratch } from "../../numerics/scratch.js";
import { sum } from "../../numerics/vector.js";
import { type Grid, normalsOn } from "./grid.js";
import type { Traces } from "./traces.js";

/** One term w(y) a(y, source) b(y, receiver) of an integrand over the boundary. Fields have a row a node. */
export interface Term {
  /** Complex, one a node. */
  readonly coefficient: Float64Array;
  readonly ofSources: ComplexMatrix;
  readonly ofReceivers: ComplexMatrix;
}

/** What an integral needs of a curve's or a surface's nodes. */
type Quadrature = Pick<Grid, "size" | "weight" | "pieces">;

const SOURCES_AT_ONCE: number = 64;
const SAMPLES_AT_ONCE: number = 128;
const scratch: Scratch = new Scratch();

/** The sources' field with the coefficient and the quadrature weight folded in. */
function weighted(grid: Quadrature, { coefficient, ofSources }: Term): ComplexMatrix {
  const { rows, columns, data } = ofSources;
  const result = complexZeros(rows, columns);
  for (let node = 0, at = 0; node < rows; node++) {
    const re = grid.weight[node] * coefficient[2 * node];
    const im = grid.weight[node] * coefficient[2 * node + 1];
    for (let column = 0; column < columns; column++, at += 2) {
      result.data[at] = re * data[at] - im * data[at + 1];
      result.data[at + 1] = re * data[at + 1] + im * data[at];
    }
  }
  return result;
}

/** The integral of the terms' sum for each sample. */
export function integratePairs(grid: Quadrature, experiment: Experiment, terms: readonly Term[]): Float64Array {
  const { sources, receivers, sourceOf, receiverOf } = experiment;
  const left = terms.map((term) => transposed(whole(weighted(grid, term))));
  const values = new Float64Array(2 * sourceOf.length);
  for (let first = 0, sample = 0; first < sources.count; first += SOURCES_AT_ONCE) {
    const pairs = complexZeros(Math.min(SOURCES_AT_ONCE, sources.count - first), receivers.count);
    terms.forEach(({ ofReceivers }, index) => {
      activeKernels().multiplyAdd(
        whole(pairs),
        1,
        part(left[index], first, pairs.rows, 0, grid.size),
        whole(ofReceivers),
        true,
      );
    });
    for (; sample < sourceOf.length && sourceOf[sample] < first + pairs.rows; sample++) {
      const at = 2 * ((sourceOf[sample] - first) * receivers.count + receiverOf[sample]);
      values[2 * sample] = pairs.data[at];
      values[2 * sample + 1] = pairs.data[at + 1];
    }
  }
  return values;
}

function addProducts(
  to: ComplexMatrix,
  a: ComplexMatrix,
  b: ComplexMatrix,
  sourceOf: Int32Array,
  receiverOf: Int32Array,
): void {
  // Each run of samples has one source, and receivers that follow each other.
  for (let first = 0, end = 1; first < sourceOf.length; first = end++) {
    while (sourceOf[end] === sourceOf[first] && receiverOf[end] === receiverOf[end - 1] + 1) end++;
    activeKernels().addScaledRows(
      part(whole(to), 0, to.rows, first, end - first),
      part(whole(a), 0, to.rows, sourceOf[first], 1),
      part(whole(b), 0, to.rows, receiverOf[first], end - first),
    );
  }
}

/**
 * The Jacobian in Hadamard's form: the integral of the terms' sum times each variation's normal displacement.
 * Each obstacle's displacements have a row a variation and a column a node.
 */
export function hadamardJacobian(
  grid: Quadrature,
  { sourceOf, receiverOf }: Experiment,
  terms: readonly Term[],
  displacements: readonly Block[],
): ComplexMatrix {
  const jacobian = complexZeros(sum(displacements.map(({ rows }) => rows)), sourceOf.length);
  const left = terms.map((term) => weighted(grid, term));
  const integrand = scratch.complexZeros(grid.size, SAMPLES_AT_ONCE);
  for (let first = 0; first < sourceOf.length; first += SAMPLES_AT_ONCE) {
    const [sources, receivers] = [sourceOf, receiverOf].map((of) => of.subarray(first, first + SAMPLES_AT_ONCE));
    integrand.data.fill(0);
    terms.forEach(({ ofReceivers }, index) => {
      addProducts(integrand, left[index], ofReceivers, sources, receivers);
    });
    let row = 0;
    grid.pieces.forEach(({ start, count }, index) => {
      const rows = part(whole(asReal(jacobian)), row, displacements[index].rows, 2 * first, 2 * sources.length);
      activeKernels().multiplyAdd(
        rows,
        1,
        displacements[index],
        part(whole(asReal(integrand)), start, count, 0, rows.columns),
        false,
      );
      row += rows.rows;
    });
  }
  return jacobian;
}

function displacementsOn(grid: Grid, variations: Variations): Block[] {
  return grid.pieces.map((piece, index) => whole(normalDisplacements(variations[index], normalsOn(grid, piece))));
}

/** `hadamardJacobian` on curves. */
export function shapeJacobian(
  grid: Grid,
  experiment: Experiment,
  terms: readonly Term[],
  variations: Variations,
): ComplexMatrix {
  return hadamardJacobian(grid, experiment, terms, displacementsOn(grid, variations));
}

/** A coefficient that is the same at every node. */
export const everywhere = ({ size }: { size: number }, value: Complex): Float64Array =>
  interleave(Array(size).fill(value));

/** The term, unless one of its factors is zero throughout. */
export function term(coefficient?: Float64Array, ofSources?: ComplexMatrix, ofReceivers?: ComplexMatrix): Term[] {
  return coefficient && ofSources && ofReceivers ? [{ coefficient, ofSources, ofReceivers }] : [];
}

/** A coefficient that is constant on each piece. Undefined if no piece has one. */
export function byPiece(
  { size, pieces }: Omit<Quadrature, "weight">,
  valueOn: (piece: number) => Complex | undefined,
): Float64Array | undefined {
  let values: Float64Array | undefined;
  for (const [piece, { start, count }] of pieces.entries()) {
    const value = valueOn(piece);
    if (!value) continue;
    values ??= new Float64Array(2 * size);
    for (let at = 2 * start; at < 2 * (start + count); at += 2) {
      values[at] = value.re;
      values[at + 1] = value.im;
    }
  }
  return values;
}

/** Green's formula: the scattered field is the integral of u dG/dn - G du/dn over the pieces that face the background. */
export function radiationTerms(
  nodes: Omit<Quadrature, "weight">,
  { value, flux }: Partial<Traces>,
  probes: Traces,
  radiates: (piece: number) => boolean = () => true,
): Term[] {
  const signed = (sign: number): Float64Array | undefined =>
    byPiece(nodes, (piece) => (radiates(piece) ? complex(sign) : undefined));
  // A trace of the probes is read only if it counts, since it may be computed only then.
  return [...term(signed(1), value, value && probes.flux), ...term(signed(-1), flux, flux && probes.value)];
}
