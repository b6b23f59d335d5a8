import { addBlock, linearCombination } from "../../../numerics/blocks.js";
import { complex, ONE } from "../../../numerics/complex.js";
import { whole } from "../../../numerics/kernels/kernels.js";
import { factorLu } from "../../../numerics/lu.js";
import { type ComplexMatrix, complexZeros } from "../../../numerics/matrix.js";
import { complexProduct } from "../../../numerics/product.js";
import type { Grid } from "../../boundary/grid.js";
import { tangentialDerivative } from "../../boundary/tangential.js";
import { combinedLayer, type Potential } from "../../helmholtz/combined-layer.js";
import { FREE_TRACE, type Impenetrable, type Solve } from "../conditions.js";
import type { ElasticTraces } from "../discretization.js";
import { along, directed } from "../frame.js";
import { type ElasticMedium, inertia } from "../medium.js";

/**
 * The traces of u = grad phi + curl psi (Dong, Lai and Li 2021), as matrices that act on the densities of phi and
 * then of psi. The traction is rho omega^2 (psi t - phi n) + 2 mu ((n.du/ds) t - (t.du/ds) n).
 */
export function potentialTraces(
  grid: Grid,
  medium: ElasticMedium,
  layer: (grid: Grid, k: number) => Potential,
): ElasticTraces {
  const [phi, psi] = [layer(grid, medium.pressure.re), layer(grid, medium.shear.re)];
  const beside = (ofPhi: ComplexMatrix, a: number, ofPsi: ComplexMatrix, b: number): ComplexMatrix => {
    const both = complexZeros(grid.size, 2 * grid.size);
    addBlock(both, 0, 0, complex(a), ofPhi);
    addBlock(both, 0, grid.size, complex(b), ofPsi);
    return both;
  };
  const vectors = (normal: ComplexMatrix, tangent: ComplexMatrix): ComplexMatrix =>
    linearCombination([ONE, directed(grid, "normal", normal)], [ONE, directed(grid, "tangent", tangent)]);
  const displacement = vectors(beside(phi.flux, 1, psi.slope, 1), beside(phi.slope, 1, psi.flux, -1));
  const slope = tangentialDerivative(grid, displacement);
  const [normal, tangent] = [
    beside(phi.value, -inertia(medium), psi.value, 0),
    beside(phi.value, 0, psi.value, inertia(medium)),
  ];
  addBlock(normal, 0, 0, complex(-2 * medium.mu), along(grid, "tangent", slope));
  addBlock(tangent, 0, 0, complex(2 * medium.mu), along(grid, "normal", slope));
  return { displacement, traction: vectors(normal, tangent) };
}

/** The Helmholtz decomposition with combined layers, since the single layers of its authors have resonances. */
export function factorPotentials(grid: Grid, medium: ElasticMedium, condition: Impenetrable): Solve {
  const traces = potentialTraces(grid, medium, combinedLayer);
  const free = FREE_TRACE[condition];
  const fixed = free === "traction" ? "displacement" : "traction";
  const solve = factorLu(traces[fixed]);
  return (waves) => {
    const incident = waves(grid);
    const cancelling = complexProduct(whole(traces[free]), whole(solve(incident[fixed])));
    return { [free]: linearCombination([ONE, incident[free]], [complex(-1), cancelling]) };
  };
}
