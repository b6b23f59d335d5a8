import type { Complex } from "../../numerics/complex.js";
import { complex, modulus, subtract } from "../../numerics/complex.js";
import type { Material, Scene } from "../../scattering/scene.js";
import { materialsOf, partsMadeOf, withMaterial } from "../../scattering/scene.js";
import { unlessRefused } from "../../support/input-error.js";
import { asComplex } from "../unknowns/material-block.js";
import type { ObstacleTask } from "./obstacle-fit.js";

// Whether the imaginary parts of unknown values are estimated.

export const unknownIn = ({ unknown = {} }: Material): [key: string, form: "real" | "complex"][] =>
  Object.entries(unknown);

function estimatedAs(material: Material, key: string, form: "real" | "complex"): Material {
  const { re, im } = material.parameters[key] as Complex;
  const parameters = { ...material.parameters, [key]: complex(re, form === "real" ? 0 : im) };
  return { ...material, parameters, unknown: { ...material.unknown, [key]: form } };
}

export const replaced = <Body>(scene: Scene<Body>, old: Material, material: Material): Scene<Body> =>
  withMaterial(scene, partsMadeOf(scene, old), material);

/** Whether the values could be given as they are, which those of a material that creates energy cannot. */
export function isPhysical<Body>({ forward }: ObstacleTask<Body>, scene: Scene<Body>): boolean {
  const parts = scene.parts.map((part) => ({ ...part, material: { ...part.material, unknown: undefined } }));
  return unlessRefused(() => forward.modelOf({ ...scene, parts })) !== undefined;
}

/** The scene with the losses of its unknown values estimated. A reactance stays as it is, since it could stand in for any shift. */
export function withLossesFreed<Body>(task: ObstacleTask<Body>, scene: Scene<Body>): Scene<Body> {
  const freed = (material: Material): Material =>
    unknownIn(material).reduce((each, [key]) => {
      return typeof material.parameters[key] === "object" && task.forward.letsWavesIn(material)
        ? estimatedAs(each, key, "complex")
        : each;
    }, material);
  return materialsOf(scene).reduce((each, material) => replaced(each, material, freed(material)), scene);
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

/** The scene in which an unknown value is estimated as complex if it passes the test, and else has no imaginary part. */
export function withLossesWhere<Body>(scene: Scene<Body>, isLossy: (value: Complex) => boolean): Scene<Body> {
  const revised = (material: Material): Material =>
    unknownIn(material).reduce((each, [key]) => {
      const value = material.parameters[key];
      return typeof value === "object" ? estimatedAs(each, key, isLossy(value) ? "complex" : "real") : each;
    }, material);
  return materialsOf(scene).reduce((each, material) => replaced(each, material, revised(material)), scene);
}

/** With the imaginary part of one value set free, or set to zero. */
export function* lossMoves<Body>(scene: Scene<Body>): Generator<Scene<Body>> {
  for (const material of materialsOf(scene)) {
    for (const [key, form] of unknownIn(material)) {
      if (typeof material.parameters[key] === "object")
        yield replaced(scene, material, estimatedAs(material, key, form === "real" ? "complex" : "real"));
    }
  }
}

/** Whether two materials differ in their estimates alone. */
export function differInEstimates(a: Material, b: Material): boolean {
  const given = ({ model, parameters, unknown = {} }: Material): string =>
    JSON.stringify([model, Object.entries(parameters).map(([key, value]) => (unknown[key] ? key : value))]);
  return given(a) === given(b);
}

/** The scene in which materials are one whose estimates differ by less than a share. */
export function withValuesShared<Body>(scene: Scene<Body>, share: number): Scene<Body> {
  const materials = materialsOf(scene);
  const isNear = (a: Material, b: Material): boolean =>
    differInEstimates(a, b) &&
    unknownIn(a).every(
      ([key]) =>
        modulus(subtract(asComplex(a.parameters[key]), asComplex(b.parameters[key]))) <
        share * asComplex(a.parameters[key]).re,
    );
  return materials.reduce(
    (each, material) => replaced(each, material, materials.find((other) => isNear(other, material)) ?? material),
    scene,
  );
}
