import { ONE } from "../../numerics/complex.js";
import { factorLu } from "../../numerics/lu.js";
import { complexZeros } from "../../numerics/matrix.js";
import { FREE_TRACE, type Impenetrable, type Solve } from "./conditions.js";
import type { Discretization } from "./discretization.js";
import { addIdentities } from "./identities.js";
import type { ElasticMedium } from "./medium.js";

/**
 * V t = u_inc on rigid boundaries and W u = t_inc on free ones, of which the first `cracks` run along a crack and
 * back (Domínguez, Sánchez-Vizuet and Sayas 2015, section 8). Closed curves have real resonances here.
 */
export function factorFirstKind(
  discretization: Discretization,
  medium: ElasticMedium,
  condition: Impenetrable,
  cracks: number,
): Solve {
  const { size, pieces } = discretization.grid;
  const free = FREE_TRACE[condition];
  const identity = free === "traction" ? "displacement" : "traction";
  const matrix = complexZeros(2 * size, 2 * size);
  addIdentities(matrix, discretization, medium, "exterior", [{ identity, of: free, factor: ONE }]);
  // A crack's nodes come in twins. Tractions are even in them and displacements odd; the other parity is pinned.
  const parity = free === "traction" ? 1 : -1;
  for (const { start, count } of pieces.slice(0, cracks)) {
    for (let row = 2 * start; row < 2 * (start + count); row++) {
      const twin = 2 * (2 * start + count - 1 - (row >> 1)) + (row & 1);
      const [own, other] = [row, twin].map((column) => 2 * (row * matrix.columns + column));
      const weight = Math.hypot(matrix.data[own], matrix.data[own + 1]);
      matrix.data[own] += weight;
      matrix.data[other] -= parity * weight;
    }
  }
  const solve = factorLu(matrix);
  return (incident) => {
    const found = solve(discretization.test(incident)[identity]);
    return { [free]: free === "traction" ? found : discretization.nodal(found) };
  };
}
