import type { Complex } from "../../numerics/complex.js";

/** A combination of the boundary operators, which carry no factor 2, and the block of a system that it goes to. */
export interface Combination {
  /** The equation and the unknown, each counted among those of a node. Default (0, 0). */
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

/** The operators of one wavenumber, piece by piece. */
export interface Couplings {
  readonly wavenumber: Complex;
  /** From the unknowns on one piece to the equations on another. There are as many the other way. */
  between(target: number, source: number): readonly Combination[];
}

/** Where the unknowns of a system stand: by component, then by piece. A piece may lack the later components. */
export class Numbering {
  readonly size: number = 0;
  private readonly starts: number[][] = [];

  constructor(
    /** For each piece, whether each of its unknowns is a flux. */
    readonly fluxes: readonly (readonly boolean[])[],
    lengths: readonly number[],
  ) {
    for (let component = 0; fluxes.some(({ length }) => component < length); component++) {
      this.starts.push([]);
      for (const [piece, length] of lengths.entries()) {
        this.starts[component].push(this.size);
        if (component < fluxes[piece].length) this.size += length;
      }
    }
  }

  /** The first row, or column, of a piece's component. */
  startOf(piece: number, component: number): number {
    return this.starts[component][piece];
  }
}
