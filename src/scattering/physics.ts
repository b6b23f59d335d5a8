import type { Experiment } from "../measurements/survey.js";
import type { Complex } from "../numerics/complex.js";
import { ONE } from "../numerics/complex.js";
import type { Background } from "./background.js";
import { FREE_SPACE } from "./free-space/background.js";
import type { ForwardModel, ModelDefinition, ModelParameters } from "./model.js";
import type { ScalarCondition, ScalarMedium } from "./scalar/condition.js";
import type { Interface } from "./scalar/scalar-scene.js";
import { ScalarScene } from "./scalar/scalar-scene.js";
import type { Part } from "./scene.js";

const SCALAR: string = "an acoustic model, conductor or dielectric, at a tilt_deg of 90 and with one component";

/** The kinds of body that have solvers: how errors name them, and the built-in models that serve them. */
export const BODIES = {
  curve: ["smooth obstacles in 2D", "another model"],
  polygon: ["corners", SCALAR],
  rectangle: ["corners", SCALAR],
  arc: ["cracks", "sound-soft, sound-hard, conductor, elastic-rigid or elastic-cavity"],
  screen: ["cracks by the hybrid method", "sound-soft, or conductor with polarization tm; or leave solver out"],
  aperture: ["apertures", "sound-hard, or conductor with polarization te"],
  surface: ["3D measurements", "an acoustic model, or give measurements in a plane"],
} as const;

export type BodyName = keyof typeof BODIES;

/** What a scene may have beyond separate bodies of one material in free space: how errors name it, and what serves it. */
export const FEATURES = {
  mixed: ["bodies of different materials", `smooth obstacles with ${SCALAR}`],
  nested: ["a body inside another", `smooth obstacles in 2D with ${SCALAR}`],
  background: ["a background other than free space of index 1", `smooth obstacles in 2D with ${SCALAR}`],
} as const;

export type Feature = keyof typeof FEATURES;

/** A part of a scene without its body, and with its model looked up. */
export interface Filling extends Pick<Part<unknown>, "inside"> {
  readonly physics: Physics;
  readonly parameters: ModelParameters;
  /** If the waves are scalar. */
  readonly condition?: ScalarCondition;
}

/** All that a solver needs to know before it gets the bodies. */
export interface Arrangement {
  readonly background: Background;
  readonly parts: readonly Filling[];
}

/** A row of the table of solvers. */
export interface Solver {
  readonly body: BodyName;
  readonly features?: readonly Feature[];
  /** Undefined if it does not serve these materials. */
  create(arrangement: Arrangement): ForwardModel<unknown> | undefined;
}

/** What the `model` setting names. */
export interface Physics extends Omit<ModelDefinition, "create" | "createInSpace"> {
  /** Models of the same waves can meet in one scene. */
  readonly waves?: "acoustic" | "electromagnetic";
  /** Throws an `InputError` for a material that cannot exist. It `isAlone` if it lies in free space of index 1. */
  check?(parameters: ModelParameters, isAlone: boolean): void;
  /** The `density` of a background of this index, for the scalar wave. Default 1. */
  densityOf?(index: Complex, parameters: ModelParameters): Complex;
  /** Its boundary condition, if these receivers hear one scalar wave. Every scalar solver then serves it. */
  condition?(parameters: ModelParameters, experiments: readonly Experiment[]): ScalarCondition | undefined;
  /** Its own rows of the table. */
  readonly solvers?: readonly Solver[];
}

/** A solver for bodies of one material. */
export function oneMaterial<Body>(
  body: BodyName,
  create: (parameters: ModelParameters) => ForwardModel<Body> | undefined,
): Solver {
  return { body, create: ({ parts }) => create(parts[0].parameters) };
}

/** A user's model, with its functions as rows of the table. */
export function pluggedIn(definition: ModelDefinition): Physics {
  const { name, description, parameters, waveSpeed, admit } = definition;
  const solvers = [
    oneMaterial("curve", (values) => definition.create(values)),
    oneMaterial("surface", (values) => definition.createInSpace?.(values)),
  ];
  return { name, description, parameters, waveSpeed, admit: admit?.bind(definition), solvers };
}

/** A solver that has a model for each of a few conditions. */
export function onCondition<Body>(body: BodyName, ...served: [ScalarCondition, ForwardModel<Body>][]): Solver {
  return { body, create: ({ parts }) => new Map(served).get(parts[0].condition as ScalarCondition) };
}

/** Throws an `InputError` for a material that cannot exist. A model without a check of its own has it in its solver. */
export function checkMaterial(physics: Physics, parameters: ModelParameters, isAlone: boolean): void {
  if (physics.check) physics.check(parameters, isAlone);
  else physics.solvers?.[0].create({ background: FREE_SPACE, parts: [{ physics, parameters }] });
}

/** The medium about the bodies, for the scalar wave. */
export const surroundingOf = ({
  background: { index },
  parts: [{ physics, parameters }],
}: Arrangement): ScalarMedium => ({
  index,
  density: physics.densityOf?.(index, parameters) ?? ONE,
});

/** The scalar waves of an arrangement whose parts all have a condition. */
export const scalarSceneOf = (arrangement: Arrangement): ScalarScene =>
  new ScalarScene(surroundingOf(arrangement), arrangement.parts as readonly Interface[]);

export const isMixed = ({ parts }: Arrangement): boolean =>
  new Set(parts.map(({ physics, parameters }) => JSON.stringify([physics.name, parameters]))).size > 1;
