import { complex } from "../../numerics/complex.js";
import { type ComplexMatrix, complexZeros } from "../../numerics/matrix.js";
import { singularCorrections } from "../../numerics/periodic-quadrature.js";
import { EULER_GAMMA } from "../../numerics/special/bessel.js";
import type { Grid } from "../boundary/grid.js";
import { greenFunction } from "../helmholtz/green.js";

/** Kernels between all nodes, with the singular rule folded in and the weights left out. */
export interface ArcLayers {
  /** The Green function, which is symmetric. */
  readonly single: ComplexMatrix;
  /** Its derivative along the normal at the column's node. */
  readonly double: ComplexMatrix;
}

/**
 * In the cosine parameter the kernel's logarithm splits into log 4 sin^2((t - u)/2) + log 4 sin^2((t + u)/2), so the
 * rule for closed curves applies twice: at a node and at its twin on the way back (Yan and Sloan 1988; Kress 1995).
 */
export function layersOn(grid: Grid, k: number): ArcLayers {
  const { size, x, y, normalX, normalY, speed, curvature } = grid;
  const [single, double] = [complexZeros(size, size), complexZeros(size, size)];
  const green = greenFunction(complex(k));
  const [distance, correction, radial] = [size, size, 4 * size].map((length) => new Float64Array(length));
  for (const { start, count } of grid.pieces) {
    const { logarithm } = singularCorrections(2 * count);
    for (let i = start; i < start + count; i++) {
      for (let j = 0; j < i; j++) {
        distance[j] = Math.sqrt((x[i] - x[j]) ** 2 + (y[i] - y[j]) ** 2);
        correction[j] = j < start ? 0 : logarithm[i - j] + logarithm[i + j + 1 - 2 * start];
      }
      green(distance, correction, i, radial);
      for (let j = 0; j < i; j++) {
        const [lower, upper] = [2 * (i * size + j), 2 * (j * size + i)];
        const [dx, dy] = [x[i] - x[j], y[i] - y[j]];
        for (let part = 0; part < 2; part++) {
          single.data[lower + part] = single.data[upper + part] = radial[4 * j + part];
          double.data[lower + part] = radial[4 * j + 2 + part] * (dx * normalX[j] + dy * normalY[j]);
          double.data[upper + part] = -radial[4 * j + 2 + part] * (dx * normalX[i] + dy * normalY[i]);
        }
      }
      const [diagonal, rule] = [2 * i * (size + 1), logarithm[0] + logarithm[2 * (i - start) + 1]];
      single.data.set([-(EULER_GAMMA + Math.log((k * speed[i]) / 2)) / (2 * Math.PI) - rule, 0.25], diagonal);
      double.data[diagonal] = -curvature[i] / (4 * Math.PI);
    }
  }
  return { single, double };
}
