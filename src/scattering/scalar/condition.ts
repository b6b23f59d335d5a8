import { type Complex, modulus } from "../../numerics/complex.js";
import type { ComplexMatrix } from "../../numerics/matrix.js";
import type { Traces } from "../boundary/traces.js";

/** Where div(grad u / density) + k^2 index^2 u / density = 0. Both are relative to the medium whose wavenumber is k. */
export interface ScalarMedium {
  readonly index: Complex;
  readonly density: Complex;
}

/** So much of a field's value on the boundary, and so much of its normal derivative. */
export type Mix = readonly [value: Complex, flux: Complex];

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

/** The derivatives of a condition's coefficients by one of its model's values. */
export interface Rates {
  /** Of index^2 / density. */
  readonly mass?: Complex;
  /** Of 1 / density. */
  readonly stiffness?: Complex;
  readonly impedance?: Complex;
}

/** A boundary condition for one scalar wave, the same on curves and on surfaces. */
export interface ScalarCondition {
  /** The outer traces of the total field that are solved for. Any other is zero, or follows by `fluxPerValue`. */
  readonly unknowns: readonly (keyof Traces)[];
  readonly fluxPerValue?: Complex;
  /** If the wave enters. Then u and du/dn over the density are continuous. */
  readonly interior?: ScalarMedium;
  /** By the key of each value that can be estimated. */
  readonly rates?: Readonly<Record<string, Rates>>;
  /** For each unknown, a mix of Green's identities for the value and for the flux. `eta` is a wavenumber. */
  equations(eta: number): readonly Mix[];
  /** In a medium of density 1. `outside` has the wavenumber k. */
  sensitivity(k: Complex, outside: ScalarMedium): Sensitivity;
}

/** How finely a wave of this index must be resolved, beside one of index 1. Fast decay counts as well. */
export const slowness = (index: Complex): number => modulus(index) + 2 * Math.abs(index.im);

/** A total field on the outer side of the boundary. A trace that is zero everywhere is left out. */
export interface TotalField extends Partial<Traces> {
  /** Its derivatives along orthonormal tangents. */
  gradient(): readonly ComplexMatrix[];
}
