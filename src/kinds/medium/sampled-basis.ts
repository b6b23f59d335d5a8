import type { Points } from "../../geometry/curve.js";
import { transposed, whole } from "../../numerics/kernels/kernels.js";
import type { LinearMap } from "../../numerics/linear-map.js";
import { type Matrix, rowOf, zeros } from "../../numerics/matrix.js";
import { realProduct } from "../../numerics/product.js";
import { concatenate } from "../../numerics/vector.js";
import type { ImageBasis } from "./bases.js";

/** One family of factors at some points. */
interface Factors {
  /** A column a factor. Points that have the same values share a row. */
  readonly values: Matrix;
  readonly rowAt: Int32Array;
}

function tabulate(keys: Float64Array, at: (point: number) => readonly number[]): Factors {
  const rowByKey = new Map<number, number>();
  const rows: Float64Array[] = [];
  const rowAt = Int32Array.from(keys, (key, point) => {
    if (!rowByKey.has(key)) rowByKey.set(key, rows.push(Float64Array.from(at(point))) - 1);
    return rowByKey.get(key) as number;
  });
  return { values: { rows: rows.length, columns: rows[0].length, data: concatenate(rows) }, rowAt };
}

/**
 * A basis stretched over a disc, as the map from its coefficients to their sum at some points. It sums over one
 * factor at a time, so on a lattice it takes the degree, not its square, in operations a point.
 */
export class SampledBasis implements LinearMap {
  readonly pointCount: number;
  private readonly first: Factors;
  private readonly second: Factors;
  /** Of each function in a table with a row for each second factor. */
  private readonly places: Int32Array;
  private samples: Matrix | undefined;

  /** `spacing` is that of a solver's nodes, if the points are those. */
  constructor(
    private readonly basis: ImageBasis,
    radius: number,
    { x, y }: Points,
    spacing: number = 0,
  ) {
    const keys = basis.cartesian ? [x, y] : [x, y].map((along) => along.map((_, point) => point));
    [this.first, this.second] = basis.factors.map((factors, which) =>
      tabulate(keys[which], (point) => factors(x[point] / radius, y[point] / radius, spacing / radius)),
    );
    this.places = Int32Array.from(basis.pairs, ([i, j]) => j * this.first.values.columns + i);
    this.pointCount = x.length;
  }

  /** Coefficients that are left off the end count as zero. */
  apply(coefficients: Float64Array): Float64Array {
    const { first, second, places } = this;
    const { data, columns } = first.values;
    const table = zeros(second.values.columns, columns);
    for (let at = 0; at < coefficients.length; at++) table.data[places[at]] = coefficients[at];
    const partial = realProduct(whole(second.values), whole(table)).data;
    const sums = new Float64Array(this.pointCount);
    for (let point = 0; point < sums.length; point++) {
      const start = first.rowAt[point] * columns;
      const summed = second.rowAt[point] * columns;
      let total = 0;
      for (let i = 0; i < columns; i++) total += data[start + i] * partial[summed + i];
      sums[point] = total;
    }
    return sums;
  }

  adjoint(values: Float64Array): Float64Array {
    const { first, second, places } = this;
    const { data, columns } = first.values;
    const partial = zeros(second.values.rows, columns);
    const sums = partial.data;
    for (let point = 0; point < values.length; point++) {
      const start = first.rowAt[point] * columns;
      const summed = second.rowAt[point] * columns;
      const value = values[point];
      for (let i = 0; i < columns; i++) sums[summed + i] += value * data[start + i];
    }
    const table = realProduct(transposed(whole(second.values)), whole(partial)).data;
    return new Float64Array(places.length).map((_, at) => table[places[at]]);
  }

  /** A row a function, a column a point. It is kept. */
  matrix(): Matrix {
    if (this.samples) return this.samples;
    const samples = zeros(this.basis.pairs.length, this.pointCount);
    const [{ values: a, rowAt: ofA }, { values: b, rowAt: ofB }] = [this.first, this.second];
    for (const [index, [i, j]] of this.basis.pairs.entries()) {
      const row = rowOf(samples, index);
      for (let point = 0; point < row.length; point++)
        row[point] = a.data[ofA[point] * a.columns + i] * b.data[ofB[point] * b.columns + j];
    }
    this.samples = samples;
    return samples;
  }
}
