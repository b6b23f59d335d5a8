import { interpolated, type Medium } from "../../geometry/medium/medium.js";
import { isNamedMedium, mediumNames, namedMedium } from "../../geometry/medium/named-media.js";
import { antennasOf } from "../../measurements/antennas.js";
import { largest } from "../../numerics/vector.js";
import type { Core } from "../../scattering/medium/coupled-elements.js";
import type { ScattererSetting } from "../../settings/settings.js";
import { holdsMedium, locationOf } from "../../settings/shape-forms.js";
import { rounded } from "../../support/format.js";
import { InputError } from "../../support/input-error.js";
import type { Bands } from "../kind.js";

/** Antennas, and the region's rim from a core, keep this factor away. */
export const CLEARANCE: number = 1.05;

export function mediumOf(shape: ScattererSetting, what: string): Medium {
  if (holdsMedium(shape)) return interpolated(shape.medium);
  if (typeof shape === "string" && isNamedMedium(shape)) return namedMedium(shape);
  const remedy = `Use one of ${mediumNames.join(", ")}, or a CSV with the columns x,y,index_squared`;
  throw new InputError(`${what} is an obstacle, and the model is medium`, remedy, locationOf(shape));
}

/** The radii that a region may have: round the core, and short of the antennas. */
export function radiusLimits(core: Core | undefined, bands: Bands): [least: number, most: number] {
  const ofCore = core?.boundary.flatMap(({ x, y }) => x.map((_, at) => Math.hypot(x[at], y[at]))) ?? [0];
  const nearness = bands.flatMap(({ experiment }) => antennasOf(experiment).map((place) => -Math.hypot(...place)));
  return [CLEARANCE * largest(ofCore), -largest(nearness) / CLEARANCE];
}

/** The antenna that sets the largest radius, in words. */
export const nearestAntenna = (most: number): string =>
  `a source or receiver ${rounded(CLEARANCE * most)} from the origin`;

export function requireRoom(radius: number, [least, most]: readonly [number, number]): void {
  const remedy = (bound: string): string => `Check the unit of length, or give a region_radius ${bound}`;
  if (most <= least) {
    const problem = `${nearestAntenna(most)} leaves no room for a region${least > 0 ? " round the core" : ""}`;
    throw new InputError(problem, "Check the unit of length, and leave out the antennas that lie in the medium");
  }
  if (radius < least)
    throw new InputError(
      `the core does not fit in a region of radius ${rounded(radius)}`,
      remedy(`above ${rounded(least)}`),
    );
  if (radius > most) {
    const problem = `a region of radius ${rounded(radius)} about the origin reaches ${nearestAntenna(most)}`;
    throw new InputError(problem, remedy(`below ${rounded(most)} if that holds the medium; antennas cannot lie in it`));
  }
}
