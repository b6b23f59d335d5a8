import type { Experiment } from "../../measurements/survey.js";
import { addScaledRows } from "../../numerics/blocks.js";
import { type Complex, ONE } from "../../numerics/complex.js";
import { type ComplexMatrix, complexZeros } from "../../numerics/matrix.js";
import { concatenate } from "../../numerics/vector.js";
import type { Grid } from "../boundary/grid.js";
import { everywhere, integratePairs, type Term } from "../boundary/reciprocity.js";
import type { Traces } from "../boundary/traces.js";
import { type EdgeMotion, hardProducts, impedanceProducts, type Product, softProducts } from "./weak-forms.js";

// At an impenetrable corner Hadamard's integrand is almost as singular as 1/r, and no quadrature does it justice.
// So the weak form of the first-kind equation is differentiated instead, with the densities carried along by the
// nodes. Its kernels are bounded, and it needs the densities only in sums.

/** The terms for one motion. Products that share their first field share two terms. */
function termsFor(grid: Grid, products: readonly Product[], motion: EdgeMotion): Term[] {
  const coefficient = everywhere(grid, ONE);
  const factors = products.map(([factor]) => factor(motion));
  return [...new Set(products.map(([, a]) => a))].flatMap((a) => {
    const [ofSources, ofReceivers] = a.map(({ rows, columns }, side) => {
      const total = complexZeros(rows, columns);
      products.forEach(([, partner, b], index) => {
        if (partner === a) addScaledRows(total, b[side], factors[index]);
      });
      return total;
    });
    return [
      { coefficient, ofSources: a[0], ofReceivers },
      { coefficient, ofSources, ofReceivers: a[1] },
    ];
  });
}

/** The Jacobian for impenetrable polygons, from the total fields of the sources and of the receivers. */
export function movingEdgesJacobian(
  grid: Grid,
  experiment: Experiment,
  totals: readonly Partial<Traces>[],
  motions: readonly EdgeMotion[],
  fluxPerValue?: Complex,
): ComplexMatrix {
  const fluxes = totals.flatMap(({ flux }) => flux ?? []);
  const values = totals.flatMap(({ value }) => value ?? []);
  const products =
    values.length === 0 ? softProducts(grid, experiment, fluxes) : hardProducts(grid, experiment, values);
  if (fluxPerValue) products.push(...impedanceProducts(grid, experiment, values, fluxPerValue));
  const rows = motions.map((motion) => integratePairs(grid, experiment, termsFor(grid, products, motion)));
  return { rows: rows.length, columns: experiment.sourceOf.length, data: concatenate(rows), complex: true };
}
