import { add, type Complex, complex, log, scale, times } from "../../numerics/complex.js";
import { singularCorrections } from "../../numerics/periodic-quadrature.js";
import { EULER_GAMMA } from "../../numerics/special/bessel.js";
import type { Grid, Piece } from "../boundary/grid.js";
import { type Green, greenFunction } from "./green.js";

/** Numbers a pair of nodes (i, j): the complex kernels S_ij, K_ij, K_ji and T_ij. K'_ij is K_ji; S and T are symmetric. */
export const PAIR: number = 8;

/**
 * The kernels of the four Helmholtz boundary operators between one node and a run of others, with the singular
 * quadrature of Kress (1991, 1995) folded in: times the trapezoid weights, they are the Nyström matrix.
 */
export class KernelStrip {
  private readonly green: Green;
  private readonly kSquared: Complex;
  private readonly distance: Float64Array;
  private readonly noCorrection: Float64Array;
  private readonly radial: Float64Array;

  constructor(
    private readonly grid: Grid,
    private readonly k: Complex,
    private readonly hypersingular: boolean,
  ) {
    this.green = greenFunction(k);
    this.kSquared = times(k, k);
    this.distance = new Float64Array(grid.size);
    this.noCorrection = new Float64Array(grid.size);
    this.radial = new Float64Array(4 * grid.size);
  }

  /** Writes the pairs (i, j) for j from `from` up to `end` to `out`, at `PAIR * j`. If i is on `own`, so is every j, to one side of it. */
  fill(i: number, from: number, end: number, piece: Piece | undefined, out: Float64Array): void {
    const { x, y, normalX, normalY, speed } = this.grid;
    const { distance, radial } = this;
    const rule = piece && singularCorrections(piece.count);
    // The rule is periodic, so nodes before i count as a turn later.
    const origin = piece && from < i ? i - piece.count : i;
    for (let j = from; j < end; j++) distance[j - from] = Math.sqrt((x[i] - x[j]) ** 2 + (y[i] - y[j]) ** 2);
    this.green(distance, rule ? rule.logarithm.subarray(from - origin) : this.noCorrection, end - from, radial);
    const { re: k2re, im: k2im } = this.kSquared;
    for (let j = from, g = 0, at = PAIR * from; j < end; j++, g += 4, at += PAIR) {
      const dx = x[i] - x[j];
      const dy = y[i] - y[j];
      const alongI = -dx * normalX[i] - dy * normalY[i];
      const alongJ = dx * normalX[j] + dy * normalY[j];
      out[at] = radial[g];
      out[at + 1] = radial[g + 1];
      out[at + 2] = radial[g + 2] * alongJ;
      out[at + 3] = radial[g + 3] * alongJ;
      out[at + 4] = radial[g + 2] * alongI;
      out[at + 5] = radial[g + 3] * alongI;
      if (!this.hypersingular) continue;
      // T = g1 n_i.n_j + (k^2 g0 - 2 g1) (d.n_i)(d.n_j) / r^2, with d = x_i - x_j.
      const cosines = (-alongI * alongJ) / (dx * dx + dy * dy);
      const factor = normalX[i] * normalX[j] + normalY[i] * normalY[j] - 2 * cosines;
      const finitePart = rule ? rule.hypersingular[j - origin] / (speed[i] * speed[j]) : 0;
      out[at + 6] = factor * radial[g + 2] + cosines * (k2re * radial[g] - k2im * radial[g + 1]) + finitePart;
      out[at + 7] = factor * radial[g + 3] + cosines * (k2re * radial[g + 1] + k2im * radial[g]);
    }
  }

  /** Writes half of the limits at the pair (i, i), since a pair enters the matrix from both of its sides. */
  fillDiagonal(i: number, piece: Piece, out: Float64Array): void {
    const { speed, curvature, schwarzian } = this.grid;
    const rule = singularCorrections(piece.count);
    const smooth = complex(-EULER_GAMMA / (2 * Math.PI) - rule.logarithm[0], 0.25);
    const single = add(smooth, scale(log(scale(this.k, speed[i] / 2)), -1 / (2 * Math.PI)));
    const double = -curvature[i] / (4 * Math.PI);
    const dynamic = times(scale(this.kSquared, 0.5), add(single, complex(1 / (4 * Math.PI))));
    const laplace = (rule.hypersingular[0] + (schwarzian[i] - 0.5) / (12 * Math.PI)) / speed[i] ** 2;
    const limits = [single.re, single.im, double, 0, double, 0, dynamic.re + laplace, dynamic.im];
    for (let part = 0; part < PAIR; part++) out[PAIR * i + part] = limits[part] / 2;
  }
}
