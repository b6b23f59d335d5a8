import type { Candidate } from "../../inversion/search/obstacle-fit.js";
import { complex } from "../../numerics/complex.js";
import type { Forward } from "../../scattering/forward.js";
import { NoSolver } from "../../scattering/forward.js";
import type { Material, Scene } from "../../scattering/scene.js";
import type { ModelChoice } from "../../settings/settings.js";
import { unlessRefused } from "../../support/input-error.js";

/** The materials that an estimate starts from: one, if nothing is unknown. */
export function guessesOf({ model, parameters, unknown }: ModelChoice, wavenumber: number): Material[] {
  const lists = unknown.map((key) => model.parameters[key].guesses?.(parameters, wavenumber) ?? []);
  // The guesses of several unknowns are paired, not crossed, so that their number stays small.
  return Array.from({ length: Math.max(1, ...lists.map(({ length }) => length)) }, (_, guess) => {
    const values = Object.entries(model.parameters).map(([key, { kind }]) => {
      const list = lists[unknown.indexOf(key)];
      const value = list?.[guess % list.length];
      return [key, parameters[key] ?? (kind === "complex" ? complex(value) : value)];
    });
    const estimated = unknown.length > 0 ? Object.fromEntries(unknown.map((key) => [key, "real" as const])) : undefined;
    return { model: model.name, parameters: Object.fromEntries(values), unknown: estimated };
  });
}

/** The models that have a solver for the scene, with the guesses that can exist. Throws if there are none. */
export function candidatesFor<Body>(
  forward: Pick<Forward<Body>, "modelOf">,
  scene: (material: Material) => Scene<Body>,
  choices: readonly ModelChoice[],
  wavenumber: number,
): Candidate[] {
  const refusals: unknown[] = [];
  const candidates = choices.map((choice) => {
    const all = guessesOf(choice, wavenumber);
    const possible = all.filter((material) => unlessRefused(() => forward.modelOf(scene(material))));
    try {
      if (possible.length === 0) forward.modelOf(scene(all[0]));
    } catch (error) {
      if (!(error instanceof NoSolver)) throw error;
      refusals.push(error);
    }
    return possible;
  });
  if (refusals.length === choices.length) throw refusals[0];
  return candidates.filter(({ length }) => length > 0);
}

/** The materials that a scan tries: the first guess with one value on each rung of its ladder, or else the guesses. */
export function ladderOf(guesses: Candidate, choices: readonly ModelChoice[], wavenumber: number): Candidate {
  const [first] = guesses;
  const definitions = choices.find(({ model }) => model.name === first.model)?.model.parameters ?? {};
  const key = Object.keys(first.unknown ?? {}).find((name) => definitions[name]?.ladder);
  if (key === undefined) return guesses;
  return (definitions[key].ladder?.(wavenumber) ?? []).map((value) => ({
    ...first,
    parameters: { ...first.parameters, [key]: value },
    unknown: { ...first.unknown, [key]: value.im === 0 ? "real" : "complex" },
  }));
}
