import { cis } from "../special/cis.js";
import type { Block } from "./kernels.js";

// The kernels that go entry by entry, in TypeScript. Copying them into WebAssembly would cost more than it saves.

export function addRowMultiples(sum: Block, factors: Block, b: Block): void {
  const [out, data] = [sum.data, b.data];
  for (let i = 0; i < sum.rows; i++) {
    const re = factors.data[factors.offset + i * factors.rowStride];
    const im = factors.data[factors.offset + i * factors.rowStride + 1];
    let from = b.offset + i * b.rowStride;
    for (let at = sum.offset + i * sum.rowStride, end = at + 2 * sum.columns; at < end; at += 2, from += 2) {
      out[at] += re * data[from] - im * data[from + 1];
      out[at + 1] += re * data[from + 1] + im * data[from];
    }
  }
}

export function fromPolar(values: Float64Array): void {
  for (let at = 0; at < values.length; at += 2) {
    const size = values[at];
    cis(values[at + 1], values, at);
    values[at] *= size;
    values[at + 1] *= size;
  }
}
