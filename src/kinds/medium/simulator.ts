import type { Medium } from "../../geometry/medium/medium.js";
import type { Experiment } from "../../measurements/survey.js";
import { addScaled, norm } from "../../numerics/vector.js";
import {
  cellMeans,
  discretizationSize,
  discretize,
  type Region,
  usualSpacing,
} from "../../scattering/medium/discretize.js";
import { scatteredField } from "../../scattering/medium/medium-model.js";
import { InputError } from "../../support/input-error.js";
import type { Simulator } from "../kind.js";
import { requireMemory } from "./cost.js";

/** The error aimed for, unless noise covers more. */
const ACCURACY: number = 1e-3;
const MOST_NODES: number = 60_000;

/** Halves the spacing, and extrapolates the error of second order away (Richardson 1911). */
export function convergedMediumField(
  region: Region,
  medium: Medium,
  experiment: Experiment,
  noise: number,
): ReturnType<Simulator["scatteredField"]> {
  const { wavenumber: k } = experiment;
  const solve = (spacing: number): Float64Array => {
    const solver = discretize(region, experiment, spacing, 0);
    const field = scatteredField(solver, cellMeans(solver, medium, region.radius), experiment);
    if (field) return field;
    throw new InputError("the wave in the medium cannot be solved for", "Check the units, or lower the contrast");
  };
  // An even division keeps the lattices nested; and no fit uses this grid, so none can match its errors.
  let spacing = region.radius / Math.max(31, Math.ceil((1.2 * region.radius) / usualSpacing(region, k)));
  requireMemory(discretizationSize(region, k, spacing / 2).bytes, region, k);
  for (let coarse = solve(spacing); ; ) {
    spacing /= 2;
    const fine = solve(spacing);
    const correction = addScaled(fine, -1, coarse).map((change) => change / 3);
    const [field, error] = [addScaled(fine, 1, correction), norm(correction) / norm(fine) || 0];
    if (error <= Math.max(ACCURACY, noise / 5)) return { field };
    if (discretizationSize(region, k, spacing / 2).nodes > MOST_NODES) return { field, error };
    coarse = fine;
  }
}
