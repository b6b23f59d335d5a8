import { largest } from "../vector.js";
import type { SymmetricMatrix } from "./symmetric-matrix.js";

/** Unknowns that are eliminated together, after those of the children. */
export interface Separator {
  readonly own: readonly number[];
  /** The later unknowns that they are coupled to by then. */
  readonly border: readonly number[];
  readonly children: readonly Separator[];
}

const LEAF_SIZE: number = 32;

/**
 * Nested dissection (George 1973) by median cuts across the longer side. For a plane mesh of n unknowns the factors
 * then hold n log n numbers and take n^1.5 operations. `axes` are the coordinates of each unknown.
 */
export function dissect(matrix: SymmetricMatrix, axes: readonly ArrayLike<number>[]): Separator {
  const neighbours = matrix.map((row) => [...row.keys()]);
  // A set of unknowns is those that bear its mark, which is far quicker than a `Set` for each part.
  const marks = new Int32Array(matrix.length);
  let lastMark = 0;
  const marked = (unknowns: readonly number[]): number => {
    lastMark++;
    for (const i of unknowns) marks[i] = lastMark;
    return lastMark;
  };
  const borderOf = (part: readonly number[]): number[] => {
    const [seen, border] = [marked(part), [] as number[]];
    for (const i of part) {
      for (const j of neighbours[i]) {
        if (marks[j] !== seen) border.push(j);
        marks[j] = seen;
      }
    }
    return border;
  };
  const split = (part: readonly number[]): Separator => {
    const border = borderOf(part);
    if (part.length <= LEAF_SIZE) return { own: part, border, children: [] };
    const widths = axes.map((axis) => largest(part.map((i) => axis[i])) + largest(part.map((i) => -axis[i])));
    const axis = axes[widths.indexOf(largest(widths))];
    const sorted = part.toSorted((i, j) => axis[i] - axis[j]);
    const [near, far] = [sorted.slice(0, part.length >> 1), sorted.slice(part.length >> 1)];
    const [ofFar, own, inner] = [marked(far), [] as number[], [] as number[]];
    for (const i of near) (neighbours[i].some((j) => marks[j] === ofFar) ? own : inner).push(i);
    return { own, border, children: [inner, far].filter(({ length }) => length > 0).map(split) };
  };
  return split([...matrix.keys()]);
}
