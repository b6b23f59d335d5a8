import { linearCombination } from "../../numerics/blocks.js";
import { complex, ONE } from "../../numerics/complex.js";
import type { ComplexMatrix } from "../../numerics/matrix.js";
import { scaledBy } from "../../numerics/vector.js";
import type { Grid } from "../boundary/grid.js";
import { everywhere, radiationTerms, type Term, term } from "../boundary/reciprocity.js";
import { tangentialDerivative } from "../boundary/tangential.js";
import type { Traces } from "../boundary/traces.js";
import type { ElasticTraces } from "./discretization.js";
import { along } from "./frame.js";
import { type ElasticMedium, inertia, longitudinalModulus, type NavierCoefficients } from "./medium.js";
import { particularSolution } from "./particular-solution.js";
import { type Component, componentsOf } from "./sensitivity.js";

/** A solution in the solid, on its boundary. `strain` and `turn` are the tangential and normal parts of du/ds. */
type InnerField = Record<Component | "turn", ComplexMatrix> & Record<"divergence" | "curl", Traces>;

const mix = (a: number, first: ComplexMatrix, b: number, second: ComplexMatrix): ComplexMatrix =>
  linearCombination([complex(a), first], [complex(b), second]);

/** Hooke's law gives the values of div u and curl u, and Navier's equation their fluxes. */
function innerField(grid: Grid, medium: ElasticMedium, traces: Partial<ElasticTraces>): InnerField {
  const [{ mu }, modulus, rhoOmega2] = [medium, longitudinalModulus(medium), inertia(medium)];
  const { un, ut, tn, tt } = componentsOf(grid, traces) as Record<Component, ComplexMatrix>;
  const slope = tangentialDerivative(grid, traces.displacement as ComplexMatrix);
  const [strain, turn] = [along(grid, "tangent", slope), along(grid, "normal", slope)];
  const divergence = mix(1 / modulus, tn, (2 * mu) / modulus, strain);
  const curl = mix(1 / mu, tt, -2, turn);
  return {
    ...{ un, ut, tn, tt, strain, turn },
    divergence: {
      value: divergence,
      flux: mix(mu / modulus, tangentialDerivative(grid, curl), -rhoOmega2 / modulus, un),
    },
    curl: { value: curl, flux: mix(-modulus / mu, tangentialDerivative(grid, divergence), -rhoOmega2 / mu, ut) },
  };
}

const scaledTerms = (factor: number, terms: readonly Term[]): Term[] =>
  factor === 0 ? [] : terms.map((each) => ({ ...each, coefficient: scaledBy(each.coefficient, factor) }));

/**
 * For each rate of the coefficients, the integral of  rho omega^2 u.v - lambda div u div v - 2 mu strain(u):strain(v)
 * over the solid, as one over its boundary. That is the derivative of the scattered field. div u and curl u solve
 * Helmholtz's equation, which gives D = int div u div v and C = int curl u curl v. With N the boundary integral of
 * strain(u) v.n - turn(u) v.s, the divergence theorem and Betti's identity give the rest:
 *
 *   2 int strain(u):strain(v) = 2 D + C - 2 N,
 *   rho omega^2 int u.v = (lambda + 2 mu) D + mu C - 2 mu N - the boundary integral of t(u).v.
 */
export function solidValueTerms(
  grid: Grid,
  medium: ElasticMedium,
  rates: readonly NavierCoefficients[],
  ofSources: Partial<ElasticTraces>,
  ofReceivers: Partial<ElasticTraces>,
): Term[][] {
  const [u, v] = [ofSources, ofReceivers].map((traces) => innerField(grid, medium, traces));
  const divergences = radiationTerms(grid, particularSolution(grid, medium.pressure.re, u.divergence), v.divergence);
  const curls = radiationTerms(grid, particularSolution(grid, medium.shear.re, u.curl), v.curl);
  const unit = everywhere(grid, ONE);
  return rates.map((rate) => {
    const share = rate.inertia / inertia(medium);
    const [lambda, mu] = [share * medium.lambda - rate.lambda, share * medium.mu - rate.mu];
    return [
      ...scaledTerms(lambda + 2 * mu, divergences),
      ...scaledTerms(mu, curls),
      ...term(unit, mix(-2 * mu, u.strain, -share, u.tn), v.un),
      ...term(unit, mix(2 * mu, u.turn, -share, u.tt), v.ut),
    ];
  });
}
