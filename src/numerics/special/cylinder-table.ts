import { type Complex, scale } from "../complex.js";
import type { Orders } from "./bessel.js";

const TERMS: number = 8;
const PIECE: number = 4 * TERMS + 1;
// Pieces are 1/8 long above GRADED_END. Below it each octave has 32, since Y is singular at 0.
const GRADED_END: number = 8;
const OCTAVES: number = 25;
const GRADED_PIECES: number = 32 * OCTAVES;
const TICK: number = GRADED_END / 2 ** (OCTAVES + 5);
const SMALLEST: number = 32 * TICK;
/** Pieces that share one exact value. None is over 1 from it, so no error grows by more than exp(2) on the way. */
const RUN: number = 16;
/** The degree that reaches the next centre to round-off. */
const CARRIED_TERMS: number = 10;

const carried: Float64Array = new Float64Array(4);

const centreOf = (index: number): number =>
  index >= GRADED_PIECES
    ? GRADED_END + (index - GRADED_PIECES + 0.5) / 8
    : (32.5 + (index & 31)) * (1 << (index >> 5)) * TICK;

/**
 * A cylinder function of orders 0 and 1 along a ray z = x direction, as Taylor polynomials on short pieces.
 * A run of pieces is built when it is first used, and depends on no other. The relative error is about 1e-14.
 */
export class CylinderTable {
  /** For each piece its centre (0 until it is built), then the coefficients of its four polynomials. */
  private pieces: Float64Array = new Float64Array(PIECE * (GRADED_PIECES + 256));

  constructor(
    private readonly exact: (z: Complex) => Orders,
    private readonly direction: Complex,
  ) {}

  /** Writes the real and imaginary parts of order 0, then of order 1, to `out`. */
  evaluate(x: number, out: Float64Array): void {
    if (!(x >= SMALLEST)) {
      this.evaluateExactly(x, out);
      return;
    }
    let index: number;
    if (x >= GRADED_END) index = GRADED_PIECES + (((x - GRADED_END) * 8) | 0);
    else {
      const ticks = (x * (1 / TICK)) | 0;
      const octave = 26 - Math.clz32(ticks);
      index = 32 * octave + (ticks >> octave) - 32;
    }
    const at = PIECE * index;
    if (at >= this.pieces.length || this.pieces[at] === 0) this.build(index);
    const c = this.pieces;
    const t = x - c[at];
    const t2 = t * t;
    const t4 = t2 * t2;
    for (let part = 0; part < 4; part++) {
      const p = at + 1 + part * TERMS;
      // Estrin's scheme, whose products do not wait for each other.
      const low = c[p] + t * c[p + 1] + t2 * (c[p + 2] + t * c[p + 3]);
      out[part] = low + t4 * (c[p + 4] + t * c[p + 5] + t2 * (c[p + 6] + t * c[p + 7]));
    }
  }

  private evaluateExactly(x: number, out: Float64Array): void {
    const [zeroth, first] = this.exact(scale(this.direction, x));
    out.set([zeroth.re, zeroth.im, first.re, first.im]);
  }

  /** Builds the run that holds a piece: the middle from exact values, and each other piece from its inner neighbour. */
  private build(index: number): void {
    const first = index - (index % RUN);
    if (PIECE * first >= this.pieces.length) {
      const longer = new Float64Array(2 * PIECE * first);
      longer.set(this.pieces);
      this.pieces = longer;
    }
    const middle = first + RUN / 2;
    this.evaluateExactly(centreOf(middle), carried);
    const seed = Array.from(carried);
    for (let piece = middle; piece < first + RUN; piece++) this.expand(piece, centreOf(piece + 1));
    carried.set(seed);
    for (let piece = middle; piece >= first; piece--) this.expand(piece, centreOf(piece - 1));
  }

  /**
   * Expands a piece about the values in `carried`, and carries them on to `next`. By C0' = -C1 and z C1' = z C0 - C1,
   * the coefficients a of C0 and b of C1 along the direction w, about the centre x, obey
   *
   *   (n + 1) a[n + 1] = -w b[n],   (n + 1) b[n + 1] = w (a[n] + a[n - 1] / x) - (n + 1) b[n] / x.
   */
  private expand(index: number, next: number): void {
    const { pieces } = this;
    const { re, im } = this.direction;
    const x = centreOf(index);
    const inverse = 1 / x;
    let aRe = carried[0];
    let aIm = carried[1];
    let bRe = carried[2];
    let bIm = carried[3];
    let beforeRe = 0;
    let beforeIm = 0;
    pieces[PIECE * index] = x;
    for (let n = 0, at = PIECE * index + 1, power = next - x; n < CARRIED_TERMS; n++, at++, power *= next - x) {
      if (n < TERMS) {
        pieces[at] = aRe;
        pieces[at + TERMS] = aIm;
        pieces[at + 2 * TERMS] = bRe;
        pieces[at + 3 * TERMS] = bIm;
      }
      const share = 1 / (n + 1);
      const sumRe = aRe + inverse * beforeRe;
      const sumIm = aIm + inverse * beforeIm;
      beforeRe = aRe;
      beforeIm = aIm;
      aRe = -share * (re * bRe - im * bIm);
      aIm = -share * (re * bIm + im * bRe);
      bRe = share * (re * sumRe - im * sumIm) - inverse * bRe;
      bIm = share * (re * sumIm + im * sumRe) - inverse * bIm;
      carried[0] += power * aRe;
      carried[1] += power * aIm;
      carried[2] += power * bRe;
      carried[3] += power * bIm;
    }
  }
}
