import type { Fields, SymmetricForm } from "../boundary/bilinear-form.js";
import type { Grid } from "../boundary/grid.js";
import { tangentialDerivative } from "../boundary/tangential.js";
import type { ElasticTraces } from "./discretization.js";
import { along } from "./frame.js";
import { type ElasticMedium, inertia, longitudinalModulus } from "./medium.js";

/** The normal and tangential parts of the displacement u and the traction t, and the strain along the boundary. */
export type Component = "un" | "ut" | "tn" | "tt" | "strain";

export function componentsOf(grid: Grid, { displacement, traction }: Partial<ElasticTraces>): Fields<Component> {
  return {
    ...(displacement && { un: along(grid, "normal", displacement), ut: along(grid, "tangent", displacement) }),
    ...(traction && { tn: along(grid, "normal", traction), tt: along(grid, "tangent", traction) }),
  };
}

export function withStrain(grid: Grid, traces: Partial<ElasticTraces>): Fields<Component> {
  const { displacement } = traces;
  const strain = displacement && along(grid, "tangent", tangentialDerivative(grid, displacement));
  return { ...componentsOf(grid, traces), strain };
}

/** The stress along a free surface over its strain. */
export const surfaceModulus = (medium: ElasticMedium): number =>
  longitudinalModulus(medium) - medium.lambda ** 2 / longitudinalModulus(medium);

/**
 * The normal part of Eshelby's (1975) energy-momentum tensor, stress(u):strain(v) - rho omega^2 u.v - t(u).dv/dn
 * - t(v).du/dn, times `sign`. Its jump is the integrand of the shape derivative. The products of shear traction and
 * rotation are left out: they vanish on a rigid or a free boundary, and do not jump across a welded one.
 */
export function energyMomentum(medium: ElasticMedium, sign: number): SymmetricForm<Component> {
  const modulus = longitudinalModulus(medium);
  return [
    [sign * surfaceModulus(medium), "strain", "strain"],
    [(sign * medium.lambda) / modulus, "tn", "strain"],
    [-sign / modulus, "tn", "tn"],
    [-sign / medium.mu, "tt", "tt"],
    [-sign * inertia(medium), "un", "un"],
    [-sign * inertia(medium), "ut", "ut"],
  ];
}
