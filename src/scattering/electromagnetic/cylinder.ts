import { type Complex, complex, scale, sqrt, subtract, times } from "../../numerics/complex.js";
import type { Traces } from "../boundary/traces.js";

/** A homogeneous cylinder, relative to its background, in a wave that makes the angle `tilt` with its axis. */
export interface Cylinder {
  readonly permittivity: Complex;
  readonly permeability: Complex;
  readonly tilt: number;
}

/** Ez or Hz. */
export type AxialField = "e" | "h";

export const AXIAL_FIELDS: readonly AxialField[] = ["e", "h"];

export type AxialTraces = Readonly<Record<AxialField, Traces>>;

/** The square of the inner transverse wavenumber over the outer. */
export function transverseContrast({ permittivity, permeability, tilt }: Cylinder): Complex {
  return scale(subtract(times(permittivity, permeability), complex(Math.cos(tilt) ** 2)), 1 / Math.sin(tilt) ** 2);
}

export const transverseIndex = (cylinder: Cylinder): Complex => sqrt(transverseContrast(cylinder));

/** The material constant that weighs a field's flux. */
export const constantOf = (cylinder: Cylinder, field: AxialField): Complex =>
  field === "e" ? cylinder.permittivity : cylinder.permeability;
