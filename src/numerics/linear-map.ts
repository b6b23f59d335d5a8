import { apply, type Matrix, rowOf } from "./matrix.js";
import type { Random } from "./random.js";
import { addScaled, concatenate } from "./vector.js";

/** A real-linear map that is never held as a matrix. A complex vector counts as its interleaved parts. */
export interface LinearMap {
  apply(vector: Float64Array): Float64Array;
  adjoint(image: Float64Array): Float64Array;
}

/** One map after another. */
export function chain(first: LinearMap, second: LinearMap): LinearMap {
  return {
    apply: (vector) => second.apply(first.apply(vector)),
    adjoint: (image) => first.adjoint(second.adjoint(image)),
  };
}

/** From coefficients to the sum of the rows, each times its own. */
export function mapOfRows(rows: Matrix): LinearMap {
  return {
    apply(coefficients): Float64Array {
      const total = new Float64Array(rows.columns);
      for (let index = 0; index < rows.rows; index++) {
        const [row, factor] = [rowOf(rows, index), coefficients[index]];
        for (let at = 0; at < row.length; at++) total[at] += factor * row[at];
      }
      return total;
    },
    adjoint: (image) => apply(rows, image),
  };
}

/** They leave the estimate of each entry with an error of about 40%. */
const PROBES: number = 12;

export const randomSigns = (length: number, random: Random): Float64Array =>
  new Float64Array(length).map(() => (random.uniform() < 0.5 ? -1 : 1));

/** A rough diagonal of A^T A, for a preconditioner: it is the mean square of A^T z over random signs z. */
export function probeGramDiagonal({ adjoint }: LinearMap, imageLength: number, random: Random): Float64Array {
  const probes = Array.from({ length: PROBES }, () => adjoint(randomSigns(imageLength, random)));
  return probes[0].map((_, at) => probes.reduce((total, probe) => total + probe[at] ** 2, 0) / PROBES);
}

/** The sum of maps that each take so many entries of a vector, in turn. */
export function sideBySide(maps: readonly (readonly [length: number, map: LinearMap])[]): LinearMap {
  return {
    apply(vector): Float64Array {
      let end = 0;
      const images = maps.map(([length, map]) => {
        end += length;
        return map.apply(vector.subarray(end - length, end));
      });
      return images.reduce((total, image) => addScaled(total, 1, image));
    },
    adjoint: (image) => concatenate(maps.map(([, map]) => map.adjoint(image))),
  };
}
