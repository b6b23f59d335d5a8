import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { isMainThread } from "node:worker_threads";
import { InputError } from "../../support/input-error.js";
import { packageFile } from "../../support/package.js";
import type { Kernels } from "./kernels.js";

/** The order of the arguments is fixed by addon/kernels.c. */
type Loop = (...sizesAndArrays: (number | Float64Array | Int32Array)[]) => void;

interface Loops {
  readonly workSize: number;
  readonly multiplyAdd: Loop;
  readonly factorPanel: Loop;
  readonly factorSymmetricPanel: (...sizesAndArrays: Parameters<Loop>) => boolean;
  readonly solveTriangle: Loop;
  readonly addScaledRows: Loop;
  readonly fromPolar: Loop;
  readonly reuseMemory: Loop;
}

/** A thread is worth waking for some 40 microseconds of work. */
const MULTIPLICATIONS_A_THREAD: number = 1.5e6;
/** Work that goes entry by entry takes as long for each as so many multiplications within a product. */
const ENTRY_COST: number = 40;
const MOST_THREADS: number = 16;

/** As the environment variable UNSCATTER_THREADS says; else all cores, but one in a worker, which has siblings. */
function threadLimit(): number {
  const given = process.env.UNSCATTER_THREADS;
  if (!given) return isMainThread ? Math.min(MOST_THREADS, availableParallelism()) : 1;
  if (/^[1-9]\d*$/.test(given)) return Math.min(MOST_THREADS, Number(given));
  throw new InputError(`UNSCATTER_THREADS is "${given}"`, "Unset it, or give a whole number, 1 or more");
}

function wrap(name: string, loops: Loops): Kernels {
  let work = new Float64Array(loops.workSize);
  const limit = threadLimit();
  const threadsFor = (multiplications: number): number =>
    Math.max(1, Math.min(limit, Math.floor(multiplications / MULTIPLICATIONS_A_THREAD)));
  return {
    name: `native-${name}`,
    multiplyAdd(c, factor, a, b, complex): void {
      const threads = threadsFor((complex ? 4 : 1) * c.rows * c.columns * a.columns);
      if (work.length < threads * loops.workSize) work = new Float64Array(threads * loops.workSize);
      // biome-ignore format: a line a block
      loops.multiplyAdd(
        c.rows, c.columns, a.columns, complex ? 2 : 1, factor,
        c.offset, c.rowStride, c.columnStride, c.data,
        a.offset, a.rowStride, a.columnStride, a.data,
        b.offset, b.rowStride, b.columnStride, b.data,
        threads, work,
      );
    },
    factorPanel({ rows, offset, rowStride, columnStride, data }, start, width, pivots): void {
      if (work.length < 4 * rows * width) work = new Float64Array(4 * rows * width);
      loops.factorPanel(rows, start, width, offset, rowStride, columnStride, data, pivots, work);
    },
    factorSymmetricPanel({ rows, columns, offset, rowStride, columnStride, data }): boolean {
      if (work.length < 2 * rows * columns) work = new Float64Array(2 * rows * columns);
      return loops.factorSymmetricPanel(rows, columns, offset, rowStride, columnStride, data, work);
    },
    solveTriangle(t, b, lower): void {
      // biome-ignore format: a line a block
      loops.solveTriangle(
        b.rows, b.columns, lower ? 1 : 0,
        t.offset, t.rowStride, t.columnStride, t.data,
        b.offset, b.rowStride, b.columnStride, b.data,
      );
    },
    addScaledRows(sum, factors, b): void {
      // biome-ignore format: a line a block
      loops.addScaledRows(
        sum.rows, sum.columns,
        sum.offset, sum.rowStride, sum.columnStride, sum.data,
        factors.offset, factors.rowStride, factors.columnStride, factors.data,
        b.offset, b.rowStride, b.columnStride, b.data,
        threadsFor(ENTRY_COST * sum.rows * sum.columns),
      );
    },
    fromPolar: (values) => loops.fromPolar(values.length >> 1, values, threadsFor((ENTRY_COST * values.length) / 2)),
    reuseMemory: loops.reuseMemory,
  };
}

/** The native back ends that this processor runs, fastest first; none where the addon is missing or does not load. */
export function nativeKernels(): Kernels[] {
  let addon: Record<string, Loops>;
  try {
    addon = createRequire(import.meta.url)(packageFile("build/kernels.node"));
  } catch {
    return [];
  }
  return Object.entries(addon).map(([name, loops]) => wrap(name, loops));
}
