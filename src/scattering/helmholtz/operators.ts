import { type Complex, complex, scale, ZERO } from "../../numerics/complex.js";
import type { ComplexMatrix } from "../../numerics/matrix.js";
import { sum } from "../../numerics/vector.js";
import type { Grid } from "../boundary/grid.js";
import { KernelStrip, PAIR } from "./kernel-strip.js";

/** A combination of the boundary operators, which carry no factor 2, and the block of a system that it goes to. */
export interface Combination {
  /** Block row and block column; a block has the size of the grid. Default (0, 0). */
  readonly block?: readonly [number, number];
  readonly identity?: Complex;
  /** S. */
  readonly single?: Complex;
  /** K. */
  readonly double?: Complex;
  /** K', the normal derivative of S. */
  readonly adjoint?: Complex;
  /** T, the normal derivative of K. */
  readonly hypersingular?: Complex;
}

/** Rows that are filled together, so that their mirror images are whole cache lines. */
const ROWS_AT_ONCE: number = 4;

function addPairs(
  matrix: ComplexMatrix,
  grid: Grid,
  terms: Combination,
  strips: Float64Array[],
  first: number,
  end: number,
): void {
  const { block = [0, 0], single = ZERO, double = ZERO, adjoint = ZERO, hypersingular = ZERO } = terms;
  const { re: sr, im: si } = single;
  const { re: dr, im: di } = double;
  const { re: ar, im: ai } = adjoint;
  const { re: hr, im: hi } = hypersingular;
  const { data, columns } = matrix;
  const { weight } = grid;
  const corner = 2 * grid.size * (block[0] * columns + block[1]);
  for (let j = first, at = PAIR * first; j < end; j++, at += PAIR) {
    for (let i = first; i <= j && i < first + strips.length; i++) {
      const k = strips[i - first];
      const re = sr * k[at] - si * k[at + 1] + hr * k[at + 6] - hi * k[at + 7];
      const im = sr * k[at + 1] + si * k[at] + hr * k[at + 7] + hi * k[at + 6];
      const upper = corner + 2 * (i * columns + j);
      data[upper] += weight[j] * (re + dr * k[at + 2] - di * k[at + 3] + ar * k[at + 4] - ai * k[at + 5]);
      data[upper + 1] += weight[j] * (im + dr * k[at + 3] + di * k[at + 2] + ar * k[at + 5] + ai * k[at + 4]);
      const lower = corner + 2 * (j * columns + i);
      data[lower] += weight[i] * (re + dr * k[at + 4] - di * k[at + 5] + ar * k[at + 2] - ai * k[at + 3]);
      data[lower + 1] += weight[i] * (im + dr * k[at + 5] + di * k[at + 4] + ar * k[at + 3] + ai * k[at + 2]);
    }
  }
}

export function addIdentity(
  { data, columns }: ComplexMatrix,
  size: number,
  { block = [0, 0], identity = ZERO }: Combination,
): void {
  for (let i = 0; i < size; i++) {
    const at = 2 * ((block[0] * size + i) * columns + block[1] * size + i);
    data[at] += identity.re;
    data[at + 1] += identity.im;
  }
}

/** Adds the Nyström matrices of the combinations. Interior operators do not reach from one curve to another. */
export function addOperators(
  matrix: ComplexMatrix,
  grid: Grid,
  wavenumber: Complex,
  side: "exterior" | "interior",
  combinations: readonly Combination[],
): void {
  const kernels = new KernelStrip(
    grid,
    wavenumber,
    combinations.some((terms) => terms.hypersingular),
  );
  const buffers = Array.from({ length: ROWS_AT_ONCE }, () => new Float64Array(PAIR * grid.size));
  for (const piece of grid.pieces) {
    const ownEnd = piece.start + piece.count;
    const end = side === "exterior" ? grid.size : ownEnd;
    for (let first = piece.start; first < ownEnd; first += ROWS_AT_ONCE) {
      const strips = buffers.slice(0, ownEnd - first);
      strips.forEach((strip, row) => {
        kernels.fillDiagonal(first + row, piece, strip);
        kernels.fill(first + row, first + row + 1, ownEnd, piece, strip);
        if (end > ownEnd) kernels.fill(first + row, ownEnd, end, undefined, strip);
      });
      for (const terms of combinations) addPairs(matrix, grid, terms, strips, first, end);
    }
  }
  for (const terms of combinations) addIdentity(matrix, grid.size, terms);
}

/** The coupling parameter of a combined equation: k (Kress 1985), kept from vanishing on a small obstacle. */
export function coupling(grid: Grid, k: number): number {
  return Math.max(k, Math.PI / sum(grid.weight));
}

/**
 * Green's identities of one side for u and q = du/dn outside, whose flux on that side is `flux` times q:
 * u/2 + sign (S q - K u) and q/2 + sign (K' q - T u). The second is divided by eta, which leaves it free of units.
 * They start at block row and column `first`.
 */
export function calderon(sign: number, flux: Complex, eta: number, first: number = 0): Combination[] {
  const second = first + 1;
  return [
    { block: [first, first], identity: complex(0.5), double: complex(-sign) },
    { block: [first, second], single: scale(flux, sign) },
    { block: [second, first], hypersingular: complex(-sign / eta) },
    { block: [second, second], identity: scale(flux, 0.5 / eta), adjoint: scale(flux, sign / eta) },
  ];
}

export type OperatorKernels = Readonly<Record<"single" | "double" | "adjoint" | "hypersingular", ComplexMatrix>>;
