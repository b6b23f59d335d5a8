import { type Medium, type MediumImage, mediumErrors } from "../../geometry/medium/medium.js";
import { Canvas } from "../../inversion/medium/canvas.js";
import type { MediumFit } from "../../inversion/medium/fit-medium.js";
import type { Scene } from "../../inversion/medium/scene.js";
import { leavesSignal } from "../../inversion/search/ranking.js";
import { largest } from "../../numerics/vector.js";
import { medium as definition } from "../../scattering/medium/definition.js";
import type { ResolvedSettings } from "../settings/settings.js";
import type { Found, Sketch } from "./kind.js";
import { rigSummary } from "./material.js";

/** The fewest points to a side of a result's image. */
const STORED_SIDE: number = 129;

/** An iterate's image, with no more digits than a picture needs. */
export function sketchOf(image: MediumImage, { problem }: Scene, truth?: Medium): Sketch {
  const { index_squared: re, index_squared_im: im, ...axes } = image;
  const shortened = (values: readonly number[]): number[] => values.map((value) => Math.round(1e4 * value) / 1e4 + 0);
  return {
    error: truth && mediumErrors(image, truth, problem.domain.contains).ofContrast,
    medium: { ...axes, index_squared: shortened(re), ...(im && { index_squared_im: shortened(im) }) },
  };
}

export function describe(settings: ResolvedSettings, scene: Scene, found: MediumFit, truth?: Medium): Found {
  const { outcome, unknowns, posterior, discretizationError } = found;
  const { basis, domain } = scene.problem;
  const { parameters } = outcome.fit;
  const medium = scene.imageOf(
    unknowns,
    parameters,
    new Canvas(basis, domain, Math.max(STORED_SIDE, 2 * scene.canvas.side - 1)),
  );
  const errors = truth && mediumErrors(medium, truth, domain.contains);
  const region = {
    radius: domain.radius,
    radius_estimated: settings.region_radius === undefined,
    index_squared_range: [-largest(medium.index_squared.map((value) => -value)), largest(medium.index_squared)],
    largest_loss: medium.index_squared_im && largest(medium.index_squared_im),
    index_squared_error: errors?.ofIndexSquared,
  };
  return {
    outcome,
    posterior,
    leavesSignal: leavesSignal(found),
    discretizationError,
    spread: 0,
    extent: [-domain.radius, domain.radius].map((side) => [side, side]),
    warnings: [],
    fields: {
      model: definition.name,
      parameters: {},
      basis: settings.image_basis ?? "cosine",
      rig: unknowns.rig && rigSummary(unknowns.rig, Array.from(parameters.subarray(unknowns.space.modes.length))),
      error: errors?.ofContrast,
      obstacles: [],
      region,
      medium,
    },
  };
}
