import { add, scale, ZERO } from "../../numerics/complex.js";
import type { Grid } from "../boundary/grid.js";
import type { Assembler } from "../helmholtz/operators.js";
import { addDiagonal } from "../helmholtz/operators.js";

/** What the trapezoid rule misses of Gauss's integral: Laplace's double layer of 1 is -1/2 on the boundary. */
function gaussDefects({ pieces, size, x, y, normalX, normalY, weight }: Grid): Float64Array {
  const defects = new Float64Array(size);
  for (const { start, count } of pieces) {
    for (let i = start; i < start + count; i++) {
      let angle = 0;
      for (let j = start; j < start + count; j++) {
        const [dx, dy] = [x[i] - x[j], y[i] - y[j]];
        if (j !== i) angle += (weight[j] * (dx * normalX[j] + dy * normalY[j])) / (dx * dx + dy * dy);
      }
      defects[i] = -0.5 - angle / (2 * Math.PI);
    }
  }
  return defects;
}

/** Beside a corner the double layer's kernel is too sharp for the rule, so its singularity is subtracted (Kress 1990). */
export function withCornersMended(assemble: Assembler): Assembler {
  return (system, couplings) => {
    assemble(system, couplings);
    const defects = gaussDefects(system.grid);
    addDiagonal(system, couplings, ({ double = ZERO, adjoint = ZERO }, node) =>
      scale(add(double, adjoint), defects[node]),
    );
  };
}
