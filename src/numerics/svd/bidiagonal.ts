import type { Matrix } from "../matrix.js";
import { largest } from "../vector.js";

/** A product of plane rotations, kept as a list: on a few columns that is far cheaper than its matrix. */
export class Rotations {
  private readonly entries: number[] = [];

  /** Appends the one that takes rows i and j to c i + s j and c j - s i. */
  add(i: number, j: number, c: number, s: number): void {
    this.entries.push(i, j, c, s);
  }

  /** Overwrites the rows, real or complex, with their images under the product or under its inverse. */
  apply({ rows, data }: Matrix, inverse: boolean = false): void {
    const [{ entries }, width] = [this, data.length / rows];
    for (let done = 0; done < entries.length; done += 4) {
      const at = inverse ? entries.length - 4 - done : done;
      const c = entries[at + 2];
      const s = inverse ? -entries[at + 3] : entries[at + 3];
      for (let i = entries[at] * width, j = entries[at + 1] * width, end = i + width; i < end; i++, j++) {
        const first = data[i];
        data[i] = c * first + s * data[j];
        data[j] = c * data[j] - s * first;
      }
    }
  }
}

/** left B right^T is diagonal. Its entries are the singular values, but for their signs and their order. */
export interface Diagonalized {
  readonly values: Float64Array;
  readonly left: Rotations;
  readonly right: Rotations;
}

/** With a zero on the diagonal at `first`, rotates the rest of that row away, which splits the matrix. */
function clearRow({ values: d, left }: Diagonalized, e: Float64Array, first: number, last: number): void {
  let bulge = e[first];
  [d[first], e[first]] = [0, 0];
  for (let j = first + 1; j <= last && bulge !== 0; j++) {
    const r = Math.hypot(d[j], bulge);
    const [c, s] = [d[j] / r, bulge / r];
    left.add(j, first, c, s);
    [d[j], bulge, e[j]] = [r, -s * e[j], c * e[j]];
  }
}

/** One implicit QR step on an unreduced block, with Wilkinson's shift. */
function chaseBulge({ values: d, left, right }: Diagonalized, e: Float64Array, first: number, last: number): void {
  const [corner, coupling] = [d[last] ** 2 + e[last - 1] ** 2, d[last - 1] * e[last - 1]];
  const half = (d[last - 1] ** 2 + (last - 1 > first ? e[last - 2] ** 2 : 0) - corner) / 2;
  const shift = corner - coupling ** 2 / (half + (half < 0 ? -1 : 1) * Math.hypot(half, coupling));
  let [kept, bulge] = [d[first] ** 2 - shift, d[first] * e[first]];
  for (let j = first; j < last; j++) {
    let r = Math.sqrt(kept * kept + bulge * bulge);
    let [c, s] = r ? [kept / r, bulge / r] : [1, 0];
    right.add(j, j + 1, c, s);
    if (j > first) e[j - 1] = r;
    const [beside, below] = [c * e[j] - s * d[j], c * d[j + 1]];
    [kept, bulge] = [c * d[j] + s * e[j], s * d[j + 1]];
    r = Math.sqrt(kept * kept + bulge * bulge);
    [c, s] = r ? [kept / r, bulge / r] : [1, 0];
    left.add(j, j + 1, c, s);
    [d[j], e[j], d[j + 1]] = [r, c * beside + s * below, c * below - s * beside];
    [kept, bulge, e[j + 1]] = [e[j], s * e[j + 1], c * e[j + 1]];
  }
}

/** The SVD of a real upper bidiagonal matrix (Golub and Reinsch 1970). `beside` is as long as `diagonal`, and ends in 0. */
export function diagonalize(diagonal: Float64Array, beside: Float64Array): Diagonalized {
  const scale = largest([...diagonal, ...beside].map(Math.abs)) || 1;
  const [d, e] = [diagonal, beside].map((entries) => entries.map((value) => value / scale));
  const found = { values: d, left: new Rotations(), right: new Rotations() };
  for (let last = d.length - 1, steps = 0; last > 0; steps++) {
    if (steps > 30 * d.length) throw new Error("The singular values do not converge");
    let first = last;
    while (first > 0 && Math.abs(e[first - 1]) > Number.EPSILON) first--;
    if (first > 0) e[first - 1] = 0;
    const zero = d.subarray(first, last).findIndex((value) => Math.abs(value) <= Number.EPSILON);
    if (first === last) last--;
    else if (zero >= 0) clearRow(found, e, first + zero, last);
    else chaseBulge(found, e, first, last);
  }
  return { ...found, values: d.map((value) => value * scale) };
}
