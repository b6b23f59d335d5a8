import { linearCombination } from "../../numerics/blocks.js";
import { add, type Complex, interleave, modulus, ONE, scale, ZERO } from "../../numerics/complex.js";
import type { ComplexMatrix } from "../../numerics/matrix.js";
import type { Term } from "../boundary/reciprocity.js";
import { everywhere } from "../boundary/reciprocity.js";
import type { Traces } from "../boundary/traces.js";
import type { Combination } from "../helmholtz/operators.js";

/** Boundary integral equations, one for each unknown trace. */
export interface BoundarySystem {
  readonly exterior: readonly Combination[];
  /** At the inner wavenumber. */
  readonly interior?: readonly Combination[];
  /** The multiples of u_inc and of du_inc/dn on the right of each equation. */
  readonly incident: readonly (readonly [Complex, Complex])[];
}

/** The coefficients of the shape derivative's integrand, in the total fields u of a source and v of a receiver. */
export interface Sensitivity {
  /** Of u v. */
  readonly values?: Complex;
  /** Of u v times the sum of the principal curvatures. */
  readonly curvature?: Complex;
  /** Of du/dn dv/dn. */
  readonly fluxes?: Complex;
  /** Of the product of the tangential gradients. */
  readonly gradients?: Complex;
}

/** A boundary condition for one scalar wave, the same on curves and on surfaces. */
export interface ScalarCondition {
  /** The exterior traces of the total field that are solved for. Any other is zero, or follows by `fluxPerValue`. */
  readonly unknowns: readonly (keyof Traces)[];
  readonly fluxPerValue?: Complex;
  /** The inner wavenumber over the outer, if the wave enters. */
  readonly index?: Complex;
  /** `eta` is the coupling parameter, a wavenumber. */
  system(eta: number): BoundarySystem;
  sensitivity(k: number): Sensitivity;
}

/** The largest wavenumber on either side of the boundary, over the background's. Fast decay counts as well. */
export function slowness({ index = ONE }: Pick<ScalarCondition, "index">): number {
  return Math.max(1, modulus(index) + 2 * index.im);
}

export function rightSides({ incident }: BoundarySystem, { value, flux }: Traces): ComplexMatrix[] {
  return incident.map(([ofValue, ofFlux]) => linearCombination([ofValue, value], [ofFlux, flux]));
}

/** The solved unknowns by name. */
export function tracesOf({ unknowns }: ScalarCondition, solved: readonly ComplexMatrix[]): Partial<Traces> {
  return Object.fromEntries(unknowns.map((name, index) => [name, solved[index]]));
}

function term(coefficient?: Float64Array, ofSources?: ComplexMatrix, ofReceivers?: ComplexMatrix): Term[] {
  return coefficient && ofSources && ofReceivers ? [{ coefficient, ofSources, ofReceivers }] : [];
}

/** Green's formula: the scattered field is the integral of u dG/dn - G du/dn. */
export function radiationTerms(
  { fluxPerValue }: Pick<ScalarCondition, "fluxPerValue">,
  total: Partial<Traces>,
  probes: Traces,
): Term[] {
  const { value, flux = fluxPerValue && value } = total;
  const nodes = { size: (value ?? flux)?.rows ?? 0 };
  // A trace of the probes is read only if it counts, since it may be computed only then.
  return [
    ...term(everywhere(nodes, ONE), value, value && probes.flux),
    ...term(everywhere(nodes, scale(fluxPerValue ?? ONE, -1)), flux, flux && probes.value),
  ];
}

/** A total field on the boundary. */
export interface TotalField extends Partial<Traces> {
  /** Its derivatives along orthonormal tangents. */
  gradient(): readonly ComplexMatrix[];
}

export function sensitivityTerms(
  { values, curvature, fluxes, gradients }: Sensitivity,
  nodes: { size: number; curvatures(): Float64Array },
  u: TotalField,
  v: TotalField,
): Term[] {
  const ofValues = curvature
    ? interleave(Array.from(nodes.curvatures(), (bend) => add(values ?? ZERO, scale(curvature, bend))))
    : values && everywhere(nodes, values);
  const [ofSources, ofReceivers] = [u, v].map((field) => (gradients ? field.gradient() : []));
  return [
    ...term(ofValues, u.value, v.value),
    ...term(fluxes && everywhere(nodes, fluxes), u.flux, v.flux),
    ...ofSources.flatMap((slope, axis) => term(gradients && everywhere(nodes, gradients), slope, ofReceivers[axis])),
  ];
}
