import { linearCombination, rowsOf, stack } from "../../numerics/blocks.js";
import { type Complex, complex, modulus, ONE } from "../../numerics/complex.js";
import { factorLu } from "../../numerics/lu.js";
import { type ComplexMatrix, complexZeros } from "../../numerics/matrix.js";
import type { Grid } from "../boundary/grid.js";
import { coupling } from "../helmholtz/operators.js";
import type { Discretization, ElasticTraces, Trace, Waves } from "./discretization.js";
import { addIdentities, type IdentityPart } from "./identities.js";
import { type ElasticMedium, longitudinalModulus } from "./medium.js";

/** Takes incident waves to those traces of the total field, at the nodes, that are not always zero. */
export type Solve = (incident: Waves) => Partial<ElasticTraces>;

export type Impenetrable = "rigid" | "cavity";

/** The trace that a condition leaves unknown. */
export const FREE_TRACE: Readonly<Record<Impenetrable, Trace>> = { rigid: "traction", cavity: "displacement" };

/** The usual size of a traction over that of a displacement. */
const stiffness = (grid: Grid, { mu, shear }: ElasticMedium): number => mu * coupling(grid, modulus(shear));

/** The share of the traction's identity in the combined equation. */
const mixing = (grid: Grid, medium: ElasticMedium): Complex => complex(0, 1 / stiffness(grid, medium));

/** The part of the equation of Burton and Miller (1971) that acts on one trace. It has no resonances. */
export function combinedOperator(discretization: Discretization, medium: ElasticMedium, of: Trace): ComplexMatrix {
  const { grid } = discretization;
  const matrix = complexZeros(2 * grid.size, 2 * grid.size);
  addIdentities(matrix, discretization, medium, "exterior", [
    { identity: "displacement", of, factor: ONE },
    { identity: "traction", of, factor: mixing(grid, medium) },
  ]);
  return matrix;
}

export function factorImpenetrable(
  discretization: Discretization,
  medium: ElasticMedium,
  condition: Impenetrable,
): Solve {
  const solve = factorLu(combinedOperator(discretization, medium, FREE_TRACE[condition]));
  return (incident) => {
    const { displacement, traction } = discretization.test(incident);
    const found = solve(linearCombination([ONE, displacement], [mixing(discretization.grid, medium), traction]));
    return condition === "rigid" ? { traction: found } : { displacement: discretization.nodal(found) };
  };
}

/** The size of the static hypersingular operator: 1/tau of Chapko, Gintides and Mindrinos (2017). */
export const staticStiffness = (medium: ElasticMedium): number =>
  (medium.mu * (medium.lambda + medium.mu)) / longitudinalModulus(medium);

function bothIdentities(ofTraction: number): IdentityPart[] {
  const traces = ["displacement", "traction"] as const;
  return traces.flatMap((identity, row) =>
    traces.map((of, column) => ({
      identity,
      of,
      factor: complex(row ? ofTraction : 1),
      block: [row, column] as const,
    })),
  );
}

/** The sum of both sides' identities, weighted so that the hypersingular parts cancel (ibid., equation 21). */
export function factorInclusion(discretization: Discretization, outer: ElasticMedium, inner: ElasticMedium): Solve {
  const size = 2 * discretization.grid.size;
  const unit = 1 / stiffness(discretization.grid, outer);
  const matrix = complexZeros(2 * size, 2 * size);
  const innerUnit = (unit * staticStiffness(outer)) / staticStiffness(inner);
  addIdentities(matrix, discretization, outer, "exterior", bothIdentities(unit));
  addIdentities(matrix, discretization, inner, "interior", bothIdentities(innerUnit));
  const solve = factorLu(matrix);
  return (incident) => {
    const { displacement, traction } = discretization.test(incident);
    const found = solve(stack([displacement, linearCombination([complex(unit), traction])]));
    return { displacement: discretization.nodal(rowsOf(found, 0, size)), traction: rowsOf(found, size, size) };
  };
}
