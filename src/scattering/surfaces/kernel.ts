import type { Complex } from "../../numerics/complex.js";

/** A target x and a source y on the surfaces. One object is reused for all pairs, so a kernel must not keep it. */
export class PointPair {
  /** x - y, and its length. */
  dx: number = Number.NaN;
  dy: number = Number.NaN;
  dz: number = Number.NaN;
  r: number = Number.NaN;
  /** The unit normal at x. */
  nx: number = Number.NaN;
  ny: number = Number.NaN;
  nz: number = Number.NaN;
  /** The unit normal at y. */
  mx: number = Number.NaN;
  my: number = Number.NaN;
  mz: number = Number.NaN;

  /** Sets the target, whose vectors start at `at`, and its offset from a source. */
  aim(points: Float64Array, normals: Float64Array, at: number, sources: Float64Array, from: number): void {
    this.dx = points[at] - sources[from];
    this.dy = points[at + 1] - sources[from + 1];
    this.dz = points[at + 2] - sources[from + 2];
    this.r = Math.sqrt(this.dx * this.dx + this.dy * this.dy + this.dz * this.dz);
    this.nx = normals[at];
    this.ny = normals[at + 1];
    this.nz = normals[at + 2];
  }
}

/** Writes a matrix of complex numbers, row by row, to `out` from `at` on. */
export type SurfaceKernel = (pair: PointPair, out: Float64Array, at: number) => void;

/** The integral operator of one surface on itself, for a field of one or more components. Matrices run row by row. */
export interface SurfaceOperator {
  /**
   * For each component, whether it is expanded in harmonics over the surface's stretch rather than in harmonics.
   * A flux is smoother per area of the parameter sphere than per area of the surface.
   */
  readonly fluxes: readonly boolean[];
  /** It may be singular like 1/r, or odd and like 1/r^2, which is taken as a principal value. */
  readonly within: SurfaceKernel;

  /** The matrix that multiplies the field at the target itself. */
  readonly identity?: readonly Complex[];
  /** The multiples of Laplace's hypersingular kernel that `within` holds. They are taken as finite parts. */
  readonly hypersingular?: readonly Complex[];
}

/** Multiplies a kernel's matrix at `at` by the quadrature weight of each component. */
export function applyWeights(
  fluxes: readonly boolean[],
  weight: number,
  stretch: number,
  out: Float64Array,
  at: number,
  rows: number = fluxes.length,
): void {
  const size = fluxes.length;
  for (let column = 0; column < size; column++) {
    const factor = fluxes[column] ? weight : weight * stretch;
    for (let row = 0, to = at + 2 * column; row < rows; row++, to += 2 * size) {
      out[to] *= factor;
      out[to + 1] *= factor;
    }
  }
}

/** The operators of several surfaces, which may differ in their components. */
export interface SurfaceSystem {
  readonly operators: readonly SurfaceOperator[];
  /** The kernel from one surface to another, with a row for each of the target's components. */
  between(target: number, source: number): SurfaceKernel;
}
