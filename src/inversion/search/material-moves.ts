import { distanceBetween } from "../../geometry/lattice.js";
import type { Complex } from "../../numerics/complex.js";
import { complex } from "../../numerics/complex.js";
import { minimumBy } from "../../numerics/vector.js";
import type { Material, Scene } from "../../scattering/scene.js";
import { materialsOf, partsMadeOf, withMaterial } from "../../scattering/scene.js";
import { unlessRefused } from "../../support/input-error.js";
import { asComplex } from "../unknowns/material-block.js";
import type { Candidate, ObstacleTask } from "./obstacle-fit.js";

// The scenes that differ from one in what is estimated of its materials.

const unknownIn = ({ unknown = {} }: Material): [key: string, form: "real" | "complex"][] => Object.entries(unknown);

function estimatedAs(material: Material, key: string, form: "real" | "complex"): Material {
  const { re } = material.parameters[key] as Complex;
  return {
    ...material,
    parameters: { ...material.parameters, [key]: complex(re) },
    unknown: { ...material.unknown, [key]: form },
  };
}

const replaced = <Body>(scene: Scene<Body>, old: Material, material: Material): Scene<Body> =>
  withMaterial(scene, partsMadeOf(scene, old), material);

/** Whether the values could be given as they are, which those of a material that creates energy cannot. */
export function isPhysical<Body>({ forward }: ObstacleTask<Body>, scene: Scene<Body>): boolean {
  const parts = scene.parts.map((part) => ({ ...part, material: { ...part.material, unknown: undefined } }));
  return unlessRefused(() => forward.modelOf({ ...scene, parts })) !== undefined;
}

/** The scene without the losses that have come out negative. Undefined if there is none that its model refuses. */
export function withoutGains<Body>(task: ObstacleTask<Body>, scene: Scene<Body>): Scene<Body> | undefined {
  const gains = (material: Material): string[] =>
    unknownIn(material).flatMap(([key, form]) =>
      form === "complex" && (material.parameters[key] as Complex).im < 0 ? key : [],
    );
  const active = materialsOf(scene).filter((material) => gains(material).length > 0);
  if (active.length === 0 || isPhysical(task, scene)) return undefined;
  const lossless = (material: Material): Material =>
    gains(material).reduce((each, key) => estimatedAs(each, key, "real"), material);
  return active.reduce((each, material) => replaced(each, material, lossless(material)), scene);
}

/** With the imaginary part of one value set free, or set to zero. */
function* lossMoves<Body>(scene: Scene<Body>): Generator<Scene<Body>> {
  for (const material of materialsOf(scene)) {
    for (const [key, form] of unknownIn(material)) {
      if (typeof material.parameters[key] === "object")
        yield replaced(scene, material, estimatedAs(material, key, form === "real" ? "complex" : "real"));
    }
  }
}

/** Whether two materials differ in their estimates alone. */
function areAlike(a: Material, b: Material): boolean {
  const given = ({ model, parameters, unknown = {} }: Material): string =>
    JSON.stringify([model, Object.entries(parameters).map(([key, value]) => (unknown[key] ? key : value))]);
  return given(a) === given(b);
}

/** With the bodies that share values each having their own; with all alike materials made one; and with the nearest two. */
function* sharingMoves<Body>(scene: Scene<Body>): Generator<Scene<Body>> {
  const estimated = materialsOf(scene).filter(({ unknown }) => unknown);
  for (const material of estimated) {
    const parts = scene.parts.map((part) =>
      part.material === material ? { ...part, material: { ...material } } : part,
    );
    if (partsMadeOf(scene, material).length > 1) yield { ...scene, parts };
    const alike = estimated.filter((other) => areAlike(material, other));
    if (alike[0] !== material || alike.length < 2) continue;
    const joined = (group: readonly Material[]): Scene<Body> =>
      group.reduce((each, other) => replaced(each, other, group[group.length >> 1]), scene);
    const logarithmsOf = (each: Material): number[] =>
      unknownIn(each).map(([key]) => Math.log(asComplex(each.parameters[key]).re));
    const sorted = alike.toSorted((a, b) => logarithmsOf(a)[0] - logarithmsOf(b)[0]);
    yield joined(sorted);
    const neighbours = sorted.slice(1).map((each, at) => [sorted[at], each]);
    if (alike.length > 2)
      yield joined(minimumBy(neighbours, ([a, b]) => distanceBetween(logarithmsOf(a), logarithmsOf(b))));
  }
}

/** The materials that one body may have. */
export const optionsFor = (
  { stated, candidates }: Pick<ObstacleTask<unknown>, "stated" | "candidates">,
  part: number,
): Candidate => stated?.[part] ?? candidates.flat();

/** Where bodies differ: with one of them taking a model that has nothing to estimate, which its own may be mimicking. */
function* simplerModels<Body>(task: ObstacleTask<Body>, scene: Scene<Body>): Generator<Scene<Body>> {
  for (const [part, { material }] of materialsOf(scene).length > 1 ? scene.parts.entries() : []) {
    for (const option of optionsFor(task, part))
      if (material.unknown && !option.unknown) yield withMaterial(scene, [part], option);
  }
}

export function materialMoves<Body>(task: ObstacleTask<Body>, scene: Scene<Body>): Scene<Body>[] {
  return [...lossMoves(scene), ...sharingMoves(scene), ...simplerModels(task, scene)];
}
