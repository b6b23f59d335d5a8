/** A dense real matrix, row by row. */
export interface Matrix {
  readonly rows: number;
  readonly columns: number;
  readonly data: Float64Array;
}

/** A dense complex matrix, row by row, with real and imaginary parts interleaved. */
export interface ComplexMatrix extends Matrix {
  readonly complex: true;
}

export function zeros(rows: number, columns: number): Matrix {
  return { rows, columns, data: new Float64Array(rows * columns) };
}

export function complexZeros(rows: number, columns: number): ComplexMatrix {
  return { rows, columns, data: new Float64Array(2 * rows * columns), complex: true };
}

/** The same numbers as a real matrix of twice the width. */
export function asReal({ rows, columns, data }: ComplexMatrix): Matrix {
  return { rows, columns: 2 * columns, data };
}

export function rowOf({ rows, data }: Matrix, row: number): Float64Array {
  const length = data.length / rows;
  return data.subarray(row * length, (row + 1) * length);
}

export function diagonalMatrix(values: ArrayLike<number>): Matrix {
  const matrix = zeros(values.length, values.length);
  for (let i = 0; i < values.length; i++) matrix.data[i * (values.length + 1)] = values[i];
  return matrix;
}

export function diagonalOf({ rows, data }: Matrix): Float64Array {
  return new Float64Array(rows).map((_, i) => data[i * (rows + 1)]);
}

/** The product of a real matrix and a vector. Two rows at a time, so that no addition waits for the last. */
export function apply({ rows, columns, data }: Matrix, vector: ArrayLike<number>): Float64Array {
  const result = new Float64Array(rows);
  for (let i = 0; i < rows; i += 2) {
    const next = Math.min(i + 1, rows - 1);
    let sum = 0;
    let nextSum = 0;
    for (let j = 0, at = i * columns, below = next * columns; j < columns; j++) {
      sum += data[at + j] * vector[j];
      nextSum += data[below + j] * vector[j];
    }
    result[i] = sum;
    result[next] = nextSum;
  }
  return result;
}
