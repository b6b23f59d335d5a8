import { addWindow } from "../../numerics/blocks.js";
import { type Complex, complex, scale, ZERO } from "../../numerics/complex.js";
import { part, whole } from "../../numerics/kernels/kernels.js";
import type { ComplexMatrix } from "../../numerics/matrix.js";
import { sum } from "../../numerics/vector.js";
import type { Combination, Couplings } from "../boundary/combination.js";
import { Numbering } from "../boundary/combination.js";
import type { Grid } from "../boundary/grid.js";
import { KernelStrip, PAIR } from "./kernel-strip.js";

/** Rows that are filled together, so that their mirror images are whole cache lines. */
const ROWS_AT_ONCE: number = 4;

/** A Nyström system in the making. */
export interface System {
  readonly matrix: ComplexMatrix;
  readonly grid: Grid;
  readonly numbering: Numbering;
}

/** Adds the matrices of the couplings to a system. */
export type Assembler = (system: System, couplings: Couplings) => void;

/** A matrix between all nodes for each operator, with a row a target. */
export type OperatorMatrices = Readonly<
  Partial<Record<"single" | "double" | "adjoint" | "hypersingular", ComplexMatrix>>
>;

/** Where the entry of the nodes (i, j) would be in the matrix's data, less 2 (i columns + j). */
export function cornerOf(
  { matrix, grid: { pieces }, numbering }: System,
  target: number,
  source: number,
  { block = [0, 0] }: Combination,
): number {
  const row = numbering.startOf(target, block[0]) - pieces[target].start;
  return 2 * (row * matrix.columns + numbering.startOf(source, block[1]) - pieces[source].start);
}

/** Adds `upper` at the pairs (i, j) of the strips, which start at node `first` of the target, and `lower` at (j, i). */
function addPairs(
  system: System,
  target: number,
  source: number,
  upper: Combination,
  lower: Combination,
  strips: Float64Array[],
  first: number,
): void {
  const { single = ZERO, double = ZERO, adjoint = ZERO, hypersingular = ZERO } = upper;
  const { re: sr, im: si } = single;
  const { re: dr, im: di } = double;
  const { re: ar, im: ai } = adjoint;
  const { re: hr, im: hi } = hypersingular;
  const { re: Sr, im: Si } = lower.single ?? ZERO;
  const { re: Dr, im: Di } = lower.double ?? ZERO;
  const { re: Ar, im: Ai } = lower.adjoint ?? ZERO;
  const { re: Hr, im: Hi } = lower.hypersingular ?? ZERO;
  const { data, columns } = system.matrix;
  const { weight, pieces } = system.grid;
  const above = cornerOf(system, target, source, upper);
  const below = cornerOf(system, source, target, lower);
  const { start, count } = pieces[source];
  const isMirrored = upper === lower;
  for (let j = Math.max(first, start), at = PAIR * j; j < start + count; j++, at += PAIR) {
    for (let i = first; i <= j && i < first + strips.length; i++) {
      const k = strips[i - first];
      let re = sr * k[at] - si * k[at + 1] + hr * k[at + 6] - hi * k[at + 7];
      let im = sr * k[at + 1] + si * k[at] + hr * k[at + 7] + hi * k[at + 6];
      const ij = above + 2 * (i * columns + j);
      data[ij] += weight[j] * (re + dr * k[at + 2] - di * k[at + 3] + ar * k[at + 4] - ai * k[at + 5]);
      data[ij + 1] += weight[j] * (im + dr * k[at + 3] + di * k[at + 2] + ar * k[at + 5] + ai * k[at + 4]);
      if (!isMirrored) {
        re = Sr * k[at] - Si * k[at + 1] + Hr * k[at + 6] - Hi * k[at + 7];
        im = Sr * k[at + 1] + Si * k[at] + Hr * k[at + 7] + Hi * k[at + 6];
      }
      const ji = below + 2 * (j * columns + i);
      data[ji] += weight[i] * (re + Dr * k[at + 4] - Di * k[at + 5] + Ar * k[at + 2] - Ai * k[at + 3]);
      data[ji + 1] += weight[i] * (im + Dr * k[at + 5] + Di * k[at + 4] + Ar * k[at + 3] + Ai * k[at + 2]);
    }
  }
}

/** Adds to the diagonal of each piece's own blocks. */
export function addDiagonal(
  system: System,
  { between }: Couplings,
  entryAt: (terms: Combination, node: number) => Complex = ({ identity }) => identity ?? ZERO,
): void {
  const { data, columns } = system.matrix;
  for (const [piece, { start, count }] of system.grid.pieces.entries()) {
    for (const terms of between(piece, piece)) {
      const corner = cornerOf(system, piece, piece, terms);
      for (let i = start; i < start + count; i++) {
        const { re, im } = entryAt(terms, i);
        data[corner + 2 * i * (columns + 1)] += re;
        data[corner + 2 * i * (columns + 1) + 1] += im;
      }
    }
  }
}

/** By the singular quadrature of `KernelStrip`. */
export const addCouplings: Assembler = (system, couplings) => {
  const { grid } = system;
  const table = grid.pieces.map((_, target) => grid.pieces.map((_piece, source) => couplings.between(target, source)));
  const kernels = new KernelStrip(
    grid,
    couplings.wavenumber,
    table.flat(2).some((terms) => terms.hypersingular),
  );
  const buffers = Array.from({ length: ROWS_AT_ONCE }, () => new Float64Array(PAIR * grid.size));
  for (const [target, piece] of grid.pieces.entries()) {
    const end = piece.start + piece.count;
    for (let first = piece.start; first < end; first += ROWS_AT_ONCE) {
      const strips = buffers.slice(0, end - first);
      for (let source = target; source < table.length; source++) {
        const [{ start, count }, uppers] = [grid.pieces[source], table[target][source]];
        for (let row = 0; row < strips.length && uppers.length > 0; row++) {
          if (source === target) {
            kernels.fillDiagonal(first + row, piece, strips[row]);
            kernels.fill(first + row, first + row + 1, end, piece, strips[row]);
          } else kernels.fill(first + row, start, start + count, undefined, strips[row]);
        }
        for (const [at, upper] of uppers.entries())
          addPairs(system, target, source, upper, table[source][target][at], strips, first);
      }
    }
  }
  addDiagonal(system, couplings);
};

/** Adds operators that are given as matrices, in the multiples that the couplings hold of each. */
export function addMatrices(
  { matrix, grid: { pieces }, numbering }: System,
  { between }: Couplings,
  operators: OperatorMatrices,
): void {
  for (const [name, operator] of Object.entries(operators)) {
    for (const [target, rows] of pieces.entries()) {
      for (const [source, columns] of pieces.entries()) {
        const window = part(whole(operator), rows.start, rows.count, columns.start, columns.count);
        for (const { block = [0, 0], [name as keyof OperatorMatrices]: factor } of between(target, source))
          if (factor)
            addWindow(matrix, numbering.startOf(target, block[0]), numbering.startOf(source, block[1]), factor, window);
      }
    }
  }
}

/** The same combinations on every curve, in blocks of the grid's size. Interior ones do not reach another curve. */
export function addOperators(
  matrix: ComplexMatrix,
  grid: Grid,
  wavenumber: Complex,
  side: "exterior" | "interior",
  combinations: readonly Combination[],
): void {
  const components = new Array(Math.max(matrix.rows, matrix.columns) / grid.size).fill(false);
  const numbering = new Numbering(
    grid.pieces.map(() => components),
    grid.pieces.map(({ count }) => count),
  );
  const between: Couplings["between"] = (target, source) =>
    side === "exterior" || target === source ? combinations : [];
  addCouplings({ matrix, grid, numbering }, { wavenumber, between });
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
