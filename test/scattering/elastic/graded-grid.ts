import type { Points } from "../../../src/geometry/curve.js";
import { type Grid, gridThrough } from "../../../src/scattering/boundary/grid.js";
import { composed, substitution } from "../../../src/scattering/polygons/substitution.js";

/** A counter-clockwise curve over 0 < t < 2 pi, or one of its first three derivatives. Its ends may meet in a corner. */
type Path = (t: number, derivative: number) => readonly [x: number, y: number];

/** Nodes that crowd towards the corner at t = 0, and straddle it. */
export function gradedGrid(path: Path, count: number, order: number): Grid {
  const samples: Points[] = [0, 1, 2, 3].map(() => ({ x: new Float64Array(count), y: new Float64Array(count) }));
  for (let node = 0; node < count; node++) {
    const w = substitution((2 * Math.PI * (node + 0.5)) / count, order);
    const [z, first, second, third] = [0, 1, 2, 3].map((derivative) => path(w[0], derivative));
    for (const [axis, name] of (["x", "y"] as const).entries()) {
      for (const [derivative, value] of composed([z[axis], first[axis], second[axis], third[axis]], w).entries()) {
        samples[derivative][name][node] = value;
      }
    }
  }
  return gridThrough([samples]);
}
