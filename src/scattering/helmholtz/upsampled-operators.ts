import { ZERO } from "../../numerics/complex.js";
import { activeKernels } from "../../numerics/kernels/active.js";
import { part, whole } from "../../numerics/kernels/kernels.js";
import { type Matrix, zeros } from "../../numerics/matrix.js";
import { shiftMatrix } from "../../numerics/periodic-interpolation.js";
import type { Upsampling } from "../boundary/close-targets.js";
import type { Combination, Couplings } from "../boundary/combination.js";
import { KernelStrip, PAIR } from "./kernel-strip.js";
import type { Assembler, System } from "./operators.js";
import { addDiagonal, cornerOf } from "./operators.js";

/** Bounds the memory of the rows that are folded together. */
const PAIRS_AT_ONCE: number = 1 << 20;

/** The kernels between a target and every fine node of the curve. */
function fillStrip(kernels: KernelStrip, { fine, curve }: Upsampling, i: number, strip: Float64Array): void {
  const piece = fine.pieces[curve];
  const end = piece.start + piece.count;
  if (i < piece.start || i >= end) {
    kernels.fill(i, piece.start, end, undefined, strip);
    return;
  }
  kernels.fill(i, piece.start, i, piece, strip);
  kernels.fill(i, i + 1, end, piece, strip);
  kernels.fillDiagonal(i, piece, strip);
  for (let at = PAIR * i; at < PAIR * (i + 1); at++) strip[at] *= 2;
}

/** Writes a combination's weighted kernel as a real and an imaginary row, with the nodes sorted by their phase. */
function writeRow(
  { data, columns }: Matrix,
  row: number,
  { single: s = ZERO, double: d = ZERO, adjoint: a = ZERO, hypersingular: h = ZERO }: Combination,
  { fine, curve, factor }: Upsampling,
  weight: Float64Array,
  k: Float64Array,
): void {
  const { start, count } = fine.pieces[curve];
  for (let phase = 0, to = 2 * row * columns; phase < factor; phase++) {
    for (let j = start + phase; j < start + count; j += factor, to++) {
      const at = PAIR * j;
      const re = s.re * k[at] + d.re * k[at + 2] + a.re * k[at + 4] + h.re * k[at + 6];
      const im = s.re * k[at + 1] + d.re * k[at + 3] + a.re * k[at + 5] + h.re * k[at + 7];
      data[to] = weight[j] * (re - s.im * k[at + 1] - d.im * k[at + 3] - a.im * k[at + 5] - h.im * k[at + 7]);
      data[to + columns] = weight[j] * (im + s.im * k[at] + d.im * k[at + 2] + a.im * k[at + 4] + h.im * k[at + 6]);
    }
  }
}

/** Adds the later phases to the first, each times the matrix that interpolates a density there. */
function fold(rows: Matrix, count: number): void {
  const phaseOf = (first: number): ReturnType<typeof part> => part(whole(rows), 0, rows.rows, first, count);
  for (let first = count; first < rows.columns; first += count) {
    activeKernels().multiplyAdd(phaseOf(0), 1, phaseOf(first), whole(shiftMatrix(count, first / rows.columns)), false);
  }
}

/** Adds the rows of an upsampling's targets, which all lie on one piece. */
function addRows(system: System, { wavenumber, between }: Couplings, piece: number, upsampling: Upsampling): void {
  const [{ matrix, grid, numbering }, { fine, curve, factor, targets }] = [system, upsampling];
  const [{ start, count }, all] = [grid.pieces[curve], between(piece, curve)];
  if (all.length === 0) return;
  const isFlux = ({ block = [0, 0] }: Combination): boolean => numbering.fluxes[curve][block[1]];
  const kernels = new KernelStrip(
    fine,
    wavenumber,
    all.some((terms) => terms.hypersingular),
  );
  const strip = new Float64Array(PAIR * fine.size);
  const steps = fine.weight.map((weight, j) => weight / fine.speed[j]);
  const rows = all.map(() => zeros(2 * targets.length, factor * count));
  targets.forEach((target, row) => {
    fillStrip(kernels, upsampling, factor * target, strip);
    for (const [i, terms] of all.entries())
      writeRow(rows[i], row, terms, upsampling, isFlux(terms) ? steps : fine.weight, strip);
  });
  all.forEach((terms, i) => {
    fold(rows[i], count);
    const [{ data, columns }, corner] = [rows[i], cornerOf(system, piece, curve, terms)];
    const scales = isFlux(terms) ? grid.speed.subarray(start) : new Float64Array(count).fill(1);
    targets.forEach((target, row) => {
      const first = corner + 2 * (target * matrix.columns + start);
      for (let j = 0, from = 2 * row * columns; j < count; j++, from++) {
        matrix.data[first + 2 * j] += scales[j] * data[from];
        matrix.data[first + 2 * j + 1] += scales[j] * data[from + columns];
      }
    });
  });
}

/**
 * Nearly singular quadrature: as `addCouplings`, but each row integrates the density's trigonometric interpolant on as
 * many nodes as its kernel needs. A flux is interpolated times |z'|, which keeps it smooth round a tight bend.
 */
export function upsampledOperators(upsamplings: readonly Upsampling[]): Assembler {
  return (system, couplings) => {
    const { pieces } = system.grid;
    for (const upsampling of upsamplings) {
      const step = Math.ceil(PAIRS_AT_ONCE / (upsampling.factor * pieces[upsampling.curve].count));
      for (const [piece, { start, count }] of pieces.entries()) {
        const targets = upsampling.targets.filter((i) => i >= start && i < start + count);
        for (let first = 0; first < targets.length; first += step)
          addRows(system, couplings, piece, { ...upsampling, targets: targets.slice(first, first + step) });
      }
    }
    addDiagonal(system, couplings);
  };
}
