import type { Complex } from "../numerics/complex.js";
import type { ModelParameters } from "./model.js";

// A scene is plain data, so that it can cross threads. Models and backgrounds are known by their names.

/** A model, or a background, with its values. Parts that hold the same object share their estimates. */
export interface Material {
  readonly model: string;
  readonly parameters: ModelParameters;
  /** The keys whose values are estimates, and whether their imaginary parts are too. */
  readonly unknown?: Readonly<Record<string, "real" | "complex">>;
}

export interface Part<Body> {
  readonly body: Body;
  readonly material: Material;
  /** The part that holds it, by its place in `allParts`. */
  readonly inside?: number;
}

/** The errors of a rig, in the units of the input. */
export interface RigErrors {
  /** One a frequency: what was measured over what a perfect rig would give. */
  readonly gains: readonly Complex[];
  /** In radians: how much further counter-clockwise the receivers are than stated. */
  readonly receiverAngle?: number;
  /** Where the axis of rotation is, in the frame that turns with the source: towards it, and to its left. */
  readonly axis?: readonly number[];
}

export interface Scene<Body> {
  readonly background: Material;
  /** Bodies that count as background. */
  readonly known: readonly Part<Body>[];
  readonly parts: readonly Part<Body>[];
  /** Left out for a perfect rig. */
  readonly rig?: RigErrors;
}

export const shapeOf = <Body>({ parts }: Pick<Scene<Body>, "parts">): Body[] => parts.map(({ body }) => body);

export const allParts = <Body>({ parts, known }: Scene<Body>): Part<Body>[] => [...parts, ...known];

/** Each once, in the order of the parts. */
export const materialsOf = ({ parts }: Scene<unknown>): Material[] => [
  ...new Set(parts.map(({ material }) => material)),
];

/** The scene with these bodies in place of its parts, all of one material. */
export function madeOf<Body>(
  scene: Scene<Body>,
  material: Material,
  shape: readonly Body[] = shapeOf(scene),
): Scene<Body> {
  return { ...scene, parts: shape.map((body) => ({ body, material })) };
}

/** The scene with another body for each part. Bodies beyond the parts take the first one's material. */
export function withShape<Body>(scene: Scene<Body>, shape: readonly Body[]): Scene<Body> {
  return { ...scene, parts: shape.map((body, part) => ({ ...(scene.parts[part] ?? scene.parts[0]), body })) };
}

export const FREE_SCENE: Scene<never> = { background: { model: "free", parameters: {} }, known: [], parts: [] };
