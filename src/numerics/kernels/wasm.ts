import { readFileSync } from "node:fs";
import { packageFile } from "../../support/package.js";

import { addRowMultiples, fromPolar } from "./entrywise.js";
import { type Block, type Kernels, part, transposed } from "./kernels.js";
import { factorPanel, factorSymmetricPanel, solveTriangle } from "./panels.js";

type Pack = (
  to: number,
  from: number,
  rows: number,
  columns: number,
  down: number,
  across: number,
  width: number,
) => void;

interface Exports {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): void };
  readonly packLeft: Pack;
  readonly packRight: Pack;
  multiply(c: number, rows: number, columns: number, depth: number, left: number, right: number): void;
}

// Node's types leave WebAssembly to the browser's.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Exports };
};

// Products go through tiles of a fixed size, so the module's memory never grows and its 4 GiB limit never binds.
const TILE_ROWS: number = 128;
const TILE_DEPTH: number = 384;
const TILE_COLUMNS: number = 512;
const REGION: number = TILE_DEPTH * TILE_COLUMNS;
const [STAGE, LEFT, RIGHT]: readonly number[] = [0, REGION, 2 * REGION];

const roundUp = (size: number): number => (size + 3) & ~3;

/** Copies a block to the staging region, along whichever of its sides is contiguous. Returns its byte strides. */
function stage(heap: Float64Array, block: Block, width: number): [number, number] {
  const byRows = block.columnStride === width;
  const { data, offset, rows, columns, rowStride } = byRows ? block : transposed(block);
  const length = columns * width;
  for (let i = 0, from = offset, to = STAGE; i < rows; i++, from += rowStride, to += length) {
    if (length > 48) heap.set(data.subarray(from, from + length), to);
    else for (let j = 0; j < length; j++) heap[to + j] = data[from + j];
  }
  return byRows ? [8 * length, 8 * width] : [8 * width, 8 * length];
}

function addStaged(
  { data, offset, rows, columns, rowStride }: Block,
  factor: number,
  heap: Float64Array,
  width: number,
): void {
  const length = columns * width;
  for (let i = 0, to = offset, from = STAGE; i < rows; i++, to += rowStride, from += roundUp(length)) {
    for (let j = 0; j < length; j++) data[to + j] += factor * heap[from + j];
  }
}

/** The back end that works everywhere. */
export function wasmKernels(): Kernels {
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(readFileSync(packageFile("dist/kernels.wasm"))));
  exports.memory.grow(Math.ceil((8 * 3 * REGION) / 65536));
  const heap = new Float64Array(exports.memory.buffer);

  function multiplyAdd(c: Block, factor: number, a: Block, b: Block, complex: boolean): void {
    const width = complex ? 2 : 1;
    for (let j = 0; j < c.columns; j += TILE_COLUMNS / width) {
      const columns = Math.min(TILE_COLUMNS / width, c.columns - j);
      for (let p = 0; p < a.columns; p += TILE_DEPTH / width) {
        const depth = Math.min(TILE_DEPTH / width, a.columns - p);
        exports.packRight(
          8 * RIGHT,
          8 * STAGE,
          depth,
          columns,
          ...stage(heap, part(b, p, depth, j, columns), width),
          width,
        );
        for (let i = 0; i < c.rows; i += TILE_ROWS) {
          const rows = Math.min(TILE_ROWS, c.rows - i);
          exports.packLeft(8 * LEFT, 8 * STAGE, rows, depth, ...stage(heap, part(a, i, rows, p, depth), width), width);
          exports.multiply(8 * STAGE, roundUp(rows), roundUp(columns * width), depth * width, 8 * LEFT, 8 * RIGHT);
          addStaged(part(c, i, rows, j, columns), factor, heap, width);
        }
      }
    }
  }
  return {
    name: "wasm-simd",
    multiplyAdd,
    factorPanel,
    factorSymmetricPanel,
    solveTriangle,
    addScaledRows: addRowMultiples,
    fromPolar,
  };
}
