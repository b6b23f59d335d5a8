import { separateBodies } from "../kinds/obstacles/obstacle-kind.js";
import { surfaceKind } from "../kinds/surfaces/kind.js";
import type { Stations } from "../measurements/survey.js";
import { type Complex, complex } from "../numerics/complex.js";
import { mediumAt, type Solid, stable } from "../scattering/elastic/medium.js";
import { scatterOffRigid, type VectorField } from "../scattering/elastic/surfaces/rigid-body.js";
import { planPatches } from "../scattering/surfaces/degrees.js";
import { nodesOn } from "../scattering/surfaces/nodes.js";
import type { ShapeSetting } from "../settings/settings.js";
import { InputError } from "../support/input-error.js";

/** A time-harmonic wave that meets fixed bodies in a three-dimensional solid. */
export interface RigidBodyProblem {
  readonly solid: Solid;
  readonly omega: number;
  /** Surfaces, as `simulate` takes them. */
  readonly shape: ShapeSetting;
  /** The incident displacement at a point, for the time factor exp(-iwt). */
  readonly incident: VectorField;
  readonly receivers: readonly (readonly [x: number, y: number, z: number])[];
  /** The relative error to aim for, if the incident wave is smooth on the surfaces. Default 1e-5. */
  readonly accuracy?: number;
}

/** The scattered displacement at each receiver. */
export function rigidBodyField({
  solid,
  omega,
  shape,
  incident,
  receivers,
  accuracy = 1e-5,
}: RigidBodyProblem): (readonly Complex[])[] {
  if (!(omega > 0 && omega < Infinity)) throw new InputError(`omega is ${omega}`, "Give a positive angular frequency");
  if (!(accuracy > 0 && accuracy < 1)) throw new InputError(`accuracy is ${accuracy}`, "Give one between 0 and 1");
  const medium = mediumAt(stable(solid), complex(omega));
  const stations: Stations = {
    kind: "point",
    count: receivers.length,
    coordinates: Float64Array.from(receivers.flat()),
  };
  const surfaces = separateBodies(surfaceKind, shape, "the shape", receivers);
  const demand = { wavenumber: medium.shear.re, components: 3 };
  const nodes = nodesOn(
    planPatches(
      surfaces,
      { sources: stations, receivers: stations },
      surfaces.map(() => demand),
      { accuracy },
    ),
  );
  return receivers.map(scatterOffRigid(nodes, medium, incident));
}
