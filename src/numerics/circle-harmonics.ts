/** The order n of the harmonic e_j. */
export const orderOf = (j: number): number => (j + 1) >> 1;

/** Real harmonics of mean square 1: e_j runs through 1, sqrt(2) sin, sqrt(2) cos, sqrt(2) sin 2, and so on. */
export function harmonic(j: number, angle: number): number {
  return j === 0 ? 1 : Math.SQRT2 * (j % 2 ? Math.sin : Math.cos)(orderOf(j) * angle);
}
