import type { Polygon } from "../../geometry/polygons/vertices.js";
import type { Experiment } from "../../measurements/survey.js";
import { sqrt, times } from "../../numerics/complex.js";
import { InputError } from "../../support/input-error.js";
import type { ScalarCondition } from "../acoustic/condition.js";
import { acousticCurveModel } from "../acoustic/curve-model.js";
import { penetrableCondition } from "../acoustic/penetrable.js";
import { passive, requireContrast } from "../materials.js";
import type { ForwardModel, Linearization, ModelParameters } from "../model.js";
import { acousticPolygonModel } from "../polygons/polygon-model.js";
import { type Illuminated, obliqueModel } from "./oblique.js";

function cylinderOf(parameters: ModelParameters): Illuminated {
  const [permittivity, permeability] = [passive(parameters, "permittivity"), passive(parameters, "permeability")];
  requireContrast({ permittivity, permeability });
  const [degrees, sent] = [parameters.tilt_deg as number, parameters.polarization === "tm" ? "e" : "h"] as const;
  if (degrees >= 180) throw new InputError(`tilt_deg is ${degrees}`, "Give an angle between 0 and 180");
  const tilt = (degrees * Math.PI) / 180;
  const indexSquared = times(permittivity, permeability);
  if (indexSquared.im === 0 && indexSquared.re <= Math.cos(tilt) ** 2 + Number.EPSILON) {
    throw new InputError(
      `A tilt_deg of ${degrees} leaves no wave inside: its squared cosine is not below permittivity times permeability`,
      "Check the material, and that the tilt is measured from the cylinder's axis",
    );
  }
  return { permittivity, permeability, tilt, sent };
}

/** At normal incidence each polarization is a scalar wave, which takes a system of half the size. */
const scalarCondition = ({ permittivity, permeability, sent }: Illuminated): ScalarCondition =>
  penetrableCondition(sqrt(times(permittivity, permeability)), sent === "e" ? permeability : permittivity);

const hearsBoth = ({ receivers }: Experiment, { sent }: Illuminated): boolean =>
  receivers.channels?.some((channel) => channel !== sent) ?? false;

export function dielectricModel(parameters: ModelParameters): ForwardModel {
  const cylinder = cylinderOf(parameters);
  const coupled = obliqueModel(cylinder);
  if (parameters.tilt_deg !== 90) return coupled;
  const scalar = acousticCurveModel(scalarCondition(cylinder));
  const modelFor = (experiment: Experiment): ForwardModel => (hearsBoth(experiment, cylinder) ? coupled : scalar);
  return {
    frozen: coupled.frozen,
    incidentField: (experiment) => modelFor(experiment).incidentField(experiment),
    linearize: (shape, experiment, resolution) => modelFor(experiment).linearize(shape, experiment, resolution),
  };
}

export function dielectricPolygons(parameters: ModelParameters): ForwardModel<Polygon> {
  const cylinder = cylinderOf(parameters);
  const refusal = new InputError(
    "a dielectric polygon takes one polarization, at a tilt_deg of 90",
    "Fit a smooth obstacle",
  );
  if (parameters.tilt_deg !== 90) throw refusal;
  const model = acousticPolygonModel(scalarCondition(cylinder));
  return {
    ...model,
    linearize(shape, experiment, resolution): Linearization<Polygon> {
      if (hearsBoth(experiment, cylinder)) throw refusal;
      return model.linearize(shape, experiment, resolution);
    },
  };
}
