import type { Experiment } from "../../measurements/survey.js";
import type { Complex } from "../../numerics/complex.js";
import { complex, divide, ONE, sqrt, times } from "../../numerics/complex.js";
import { InputError } from "../../support/input-error.js";
import { passive, requireContrast } from "../materials.js";
import type { ModelParameters } from "../model.js";
import type { ScalarCondition } from "../scalar/condition.js";
import { penetrableCondition } from "../scalar/penetrable.js";
import type { Illuminated } from "./oblique.js";

export function cylinderOf({ permittivity, permeability, tilt_deg, polarization }: ModelParameters): Illuminated {
  return {
    permittivity: permittivity as Complex,
    permeability: permeability as Complex,
    tilt: ((tilt_deg as number) * Math.PI) / 180,
    sent: polarization === "tm" ? "e" : "h",
  };
}

export function checkDielectric(parameters: ModelParameters, isAlone: boolean): void {
  const [permittivity, permeability] = [passive(parameters, "permittivity"), passive(parameters, "permeability")];
  if (isAlone) requireContrast({ permittivity, permeability });
  const degrees = parameters.tilt_deg as number;
  if (degrees >= 180) throw new InputError(`tilt_deg is ${degrees}`, "Give an angle between 0 and 180");
  const indexSquared = times(permittivity, permeability);
  if (indexSquared.im === 0 && indexSquared.re <= Math.cos(cylinderOf(parameters).tilt) ** 2 + Number.EPSILON) {
    throw new InputError(
      `A tilt_deg of ${degrees} leaves no wave inside: its squared cosine is not below permittivity times permeability`,
      "Check the material, and that the tilt is measured from the cylinder's axis",
    );
  }
}

/** At normal incidence each polarization is a scalar wave, which takes a system of half the size. */
export function dielectricCondition(
  parameters: ModelParameters,
  experiments: readonly Experiment[],
): ScalarCondition | undefined {
  const { permittivity, permeability, sent } = cylinderOf(parameters);
  const hearsBoth = experiments.some(({ receivers }) => receivers.channels?.some((channel) => channel !== sent));
  if (parameters.tilt_deg !== 90 || hearsBoth || experiments[0].dimension === 3) return undefined;
  const [density, ofMass, ofDensity] =
    sent === "e" ? [permeability, "permittivity", "permeability"] : [permittivity, "permeability", "permittivity"];
  return penetrableCondition(sqrt(times(permittivity, permeability)), density, {
    [ofMass]: { mass: ONE },
    [ofDensity]: { stiffness: divide(complex(-1), times(density, density)) },
  });
}
