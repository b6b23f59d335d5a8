import { addBlock, rowsOf, scaledRows, stack } from "../../numerics/blocks.js";
import { complex } from "../../numerics/complex.js";
import { activeKernels } from "../../numerics/kernels/active.js";
import { whole } from "../../numerics/kernels/kernels.js";
import { asReal, complexZeros, type Matrix, zeros } from "../../numerics/matrix.js";
import { singularCorrections } from "../../numerics/periodic-quadrature.js";
import type { Grid, Piece } from "../boundary/grid.js";
import type { Traces } from "../boundary/traces.js";
import { greenFunction } from "../helmholtz/green.js";
import { regularPart } from "./radial.js";

/**
 * Green's formula on one curve, from (u, du/dn) to (-dw/dn, w), for the kernel F = dG/d(k^2) and with Kress's
 * (1991) quadrature. With d = x - y,  F = -r^2 g1 / (2 k^2)  and  grad F = -d g0 / 2.  The real part of G suffices.
 */
function kernelsOn({ x, y, normalX, normalY, speed }: Grid, { start, count }: Piece, k: number): Matrix {
  const [green, { logarithm }] = [greenFunction(complex(k)), singularCorrections(count)];
  const [distance, radial, kernels] = [
    new Float64Array(count),
    new Float64Array(4 * count),
    zeros(2 * count, 2 * count),
  ];
  const set = (row: number, column: number, value: number): void => {
    kernels.data[2 * count * row + column] = value;
    kernels.data[2 * count * column + row] = value;
  };
  for (let a = 0, i = start; a < count; a++, i++) {
    set(a, a, regularPart(complex(k * speed[i])).re / 2 - logarithm[0] / 2);
    set(count + a, count + a, -1 / (4 * Math.PI * k * k));
    for (let b = a + 1, j = i + 1; b < count; b++, j++)
      distance[b - a - 1] = Math.sqrt((x[i] - x[j]) ** 2 + (y[i] - y[j]) ** 2);
    green(distance, logarithm.subarray(1), count - a - 1, radial);
    for (let b = a + 1, j = i + 1, at = 0; b < count; b++, j++, at += 4) {
      const dx = x[i] - x[j];
      const dy = y[i] - y[j];
      const g0 = radial[at];
      const g1 = radial[at + 2];
      const alongI = dx * normalX[i] + dy * normalY[i];
      const alongJ = dx * normalX[j] + dy * normalY[j];
      set(a, b, (g0 * (normalX[i] * normalX[j] + normalY[i] * normalY[j]) - g1 * alongI * alongJ) / 2);
      set(a, count + b, (g0 * alongI) / 2);
      set(count + a, b, (-g0 * alongJ) / 2);
      set(count + a, count + b, (-(dx * dx + dy * dy) * g1) / (2 * k * k));
    }
  }
  return kernels;
}

/**
 * For solutions u of Helmholtz's equation inside each curve, the traces of a w with  (Laplacian + k^2) w = -u.  For any
 * other solution v,  int u v  is then the boundary integral of  w dv/dn - v dw/dn.
 *
 * Rellich's identity gives that integral too, but from products of derivatives that cancel to k^2 of their size. These
 * kernels smooth, so they serve traces that are themselves derivatives of what was solved for.
 */
export function particularSolution(grid: Grid, k: number, u: Traces): Traces {
  const weighted = [u.value, u.flux].map((trace) => scaledRows(trace, grid.weight));
  const [value, flux] = weighted.map(({ rows, columns }) => complexZeros(rows, columns));
  for (const piece of grid.pieces) {
    const { start, count } = piece;
    const [given, found] = [
      stack(weighted.map((trace) => rowsOf(trace, start, count))),
      complexZeros(2 * count, value.columns),
    ];
    activeKernels().multiplyAdd(whole(asReal(found)), 1, whole(kernelsOn(grid, piece, k)), whole(asReal(given)), false);
    addBlock(flux, start, 0, complex(-1), rowsOf(found, 0, count));
    addBlock(value, start, 0, complex(1), rowsOf(found, count, count));
  }
  return { value, flux };
}
