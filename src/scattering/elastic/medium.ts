import * as z from "zod/mini";
import { type Complex, scale } from "../../numerics/complex.js";
import { InputError } from "../../support/input-error.js";

/** An isotropic solid, by Lamé's constants and its density. */
export interface Solid {
  readonly lambda: number;
  readonly mu: number;
  readonly density: number;
}

export const solidSchema: z.ZodMiniType = z.object(
  Object.fromEntries(["lambda", "mu", "density"].map((key) => [key, z.number("Give a finite number")])),
  "Give { lambda, mu, density }",
);

/** A solid at one frequency, which is complex in the Laplace domain. */
export interface ElasticMedium {
  readonly lambda: number;
  readonly mu: number;
  /** The wavenumber of P waves. */
  readonly pressure: Complex;
  /** The wavenumber of S waves, the larger. */
  readonly shear: Complex;
}

/** The modulus of P waves. */
export const longitudinalModulus = ({ lambda, mu }: Solid | ElasticMedium): number => lambda + 2 * mu;

export const shearSpeed = ({ mu, density }: Solid): number => Math.sqrt(mu / density);

/** The speed of S waves over that of P waves. */
export const speedRatio = (solid: Solid | ElasticMedium): number => Math.sqrt(solid.mu / longitudinalModulus(solid));

/** Density times the square of a real angular frequency. */
export const inertia = ({ mu, shear }: ElasticMedium): number => mu * shear.re ** 2;

/** What the weak form of Navier's equation is linear in. */
export interface NavierCoefficients {
  readonly lambda: number;
  readonly mu: number;
  readonly inertia: number;
}

export function mediumAt(solid: Solid, omega: Complex): ElasticMedium {
  const shear = scale(omega, 1 / shearSpeed(solid));
  return { lambda: solid.lambda, mu: solid.mu, shear, pressure: scale(shear, speedRatio(solid)) };
}

/** Refuses a solid whose strain energy is not positive. Its keys are named with the prefix. */
export function stable(solid: Solid, prefix: string = ""): Solid {
  for (const key of ["mu", "density"] as const) {
    if (!(solid[key] > 0)) throw new InputError(`${prefix}${key} is ${solid[key]}`, "Give a value above 0");
  }
  if (solid.lambda + solid.mu > 0) return solid;
  throw new InputError(
    `${prefix}lambda + ${prefix}mu is ${solid.lambda + solid.mu}, so the solid would not resist compression`,
    `Give ${prefix}lambda above ${-solid.mu}`,
  );
}
