import type { ComplexMatrix, Matrix } from "./matrix.js";

/** In numbers. A larger array is kept only until the garbage collector wants it. */
const LARGEST_KEPT: number = 1 << 21;

/**
 * Memory for one matrix at a time: each call overwrites the matrix of the last. Fresh memory is out of cache and sets
 * off the garbage collector, which together cost more than a short loop over it does.
 */
export class Scratch {
  private kept: Float64Array = new Float64Array(0);
  private large: WeakRef<ArrayBuffer> | undefined;

  private take(length: number): Float64Array {
    if (length > LARGEST_KEPT) {
      const last = this.large?.deref();
      const memory = last && last.byteLength >= 8 * length ? last : new ArrayBuffer(8 * length);
      this.large = new WeakRef(memory);
      return new Float64Array(memory, 0, length);
    }
    if (this.kept.length < length) this.kept = new Float64Array(Math.min(LARGEST_KEPT, 2 * length));
    return this.kept.subarray(0, length);
  }

  zeros(rows: number, columns: number): Matrix {
    return { rows, columns, data: this.take(rows * columns).fill(0) };
  }

  copyOf({ rows, columns, data }: Matrix): Matrix {
    const copy = this.take(data.length);
    copy.set(data);
    return { rows, columns, data: copy };
  }

  /** For a caller that writes every entry. */
  complexUnset(rows: number, columns: number): ComplexMatrix {
    return { rows, columns, data: this.take(2 * rows * columns), complex: true };
  }

  complexZeros(rows: number, columns: number): ComplexMatrix {
    return { rows, columns, data: this.zeros(rows, 2 * columns).data, complex: true };
  }
}
