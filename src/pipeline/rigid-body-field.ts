import * as z from "zod/mini";
import { explaining, oversize } from "../inversion/shapes/oversize.js";
import { separateBodies } from "../kinds/obstacles/obstacle-kind.js";
import { surfaceKind } from "../kinds/surfaces/kind.js";
import type { Stations } from "../measurements/survey.js";
import { type Complex, complex } from "../numerics/complex.js";
import { mediumAt, type Solid, solidSchema, stable } from "../scattering/elastic/medium.js";
import { scatterOffRigid, type VectorField } from "../scattering/elastic/surfaces/rigid-body.js";
import { planPatches } from "../scattering/surfaces/degrees.js";
import type { PatchPlan } from "../scattering/surfaces/nodes.js";
import { nodesOn } from "../scattering/surfaces/nodes.js";
import type { ShapeSetting } from "../settings/settings.js";
import { shapeArgument } from "../settings/shape-value.js";
import { callable, numberList, positiveNumber, requireArgument } from "../support/arguments.js";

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

const AS_DISPLACEMENT: string = "Give a function from a point to its three components, each { re, im }";
const displacement: z.ZodMiniType = z.array(z.object({ re: z.number(), im: z.number() })).check(z.minLength(3));

const schema: z.ZodMiniType = z.object({
  solid: solidSchema,
  omega: positiveNumber("Give a positive angular frequency"),
  incident: callable(AS_DISPLACEMENT),
  receivers: z.array(
    numberList((length) => length === 3, "Give a point as [x, y, z]"),
    "Give a list of points [x, y, z]",
  ),
  accuracy: z.optional(z.custom((share) => Number(share) > 0 && Number(share) < 1, "Give one between 0 and 1")),
});

/** The scattered displacement at each receiver. */
export function rigidBodyField(problem: RigidBodyProblem): (readonly Complex[])[] {
  requireArgument("problem", problem, schema, "Give an object with the fields of a RigidBodyProblem");
  const { solid, omega, shape, receivers, accuracy = 1e-5 } = problem;
  const incident: VectorField = (point) => {
    const value = problem.incident(point);
    requireArgument("problem.incident(point)", value, displacement, AS_DISPLACEMENT);
    return value;
  };
  const medium = mediumAt(stable(solid), complex(omega));
  const stations: Stations = {
    kind: "point",
    count: receivers.length,
    coordinates: Float64Array.from(receivers.flatMap((point) => [...point])),
  };
  const surfaces = separateBodies(surfaceKind, shapeArgument(shape), "the shape", receivers);
  const plan = (wavenumber: number, nodeLimit?: number): PatchPlan[] =>
    planPatches(
      surfaces,
      { sources: stations, receivers: stations },
      surfaces.map(() => ({ wavenumber, components: 3 })),
      { accuracy, nodeLimit },
    );
  const nodes = explaining(
    () => nodesOn(plan(medium.shear.re)),
    () => oversize("the shape", surfaceKind.geometry, surfaces, { wavenumber: medium.shear.re }, plan),
  );
  return receivers.map(scatterOffRigid(nodes, medium, incident));
}
