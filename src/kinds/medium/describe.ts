import { type Medium, type MediumImage, mediumErrors } from "../../geometry/medium/medium.js";
import { leavesSignal } from "../../inversion/search/ranking.js";
import { largest } from "../../numerics/vector.js";
import type { Sketch } from "../../result/result.js";
import type { ResolvedSettings } from "../../settings/settings.js";
import type { Found } from "../kind.js";
import { Canvas } from "./canvas.js";
import type { MediumFit } from "./fit-medium.js";
import type { Imaging } from "./imaging.js";

/** The fewest points to a side of a result's image. */
const STORED_SIDE: number = 129;

/** An iterate's image, with no more digits than a picture needs. */
export function sketchOf(image: MediumImage, { problem }: Imaging, truth?: Medium): Sketch {
  const { index_squared: re, index_squared_im: im, ...axes } = image;
  const shortened = (values: readonly number[]): number[] => values.map((value) => Math.round(1e4 * value) / 1e4 + 0);
  return {
    error: truth && mediumErrors(image, truth, problem.domain.contains).ofContrast,
    medium: { ...axes, index_squared: shortened(re), ...(im && { index_squared_im: shortened(im) }) },
  };
}

export function describeMedium(settings: ResolvedSettings, imaging: Imaging, found: MediumFit, truth?: Medium): Found {
  const { leg, fit, scene, image, posterior, discretizationError } = found;
  const { basis, domain } = imaging.problem;

  const medium = image.imageOf(scene, new Canvas(basis, domain, Math.max(STORED_SIDE, 2 * imaging.canvas.side - 1)));
  const errors = truth && mediumErrors(medium, truth, domain.contains);
  const region = {
    radius: domain.radius,
    radius_estimated: settings.region_radius === undefined,
    index_squared_range: [-largest(medium.index_squared.map((value) => -value)), largest(medium.index_squared)],
    largest_loss: medium.index_squared_im && largest(medium.index_squared_im),
    index_squared_error: errors?.ofIndexSquared,
  };
  return {
    outcome: found,
    posterior,
    leavesSignal: leavesSignal(found),
    discretizationError,
    spread: 0,
    extent: [-domain.radius, domain.radius].map((side) => [side, side]),
    warnings: [],
    fields: {
      model: scene.parts[0].material.model,
      parameters: {},
      basis: settings.image_basis ?? "cosine",
      rig: leg.unknowns.summary(fit.parameters).rig,
      error: errors?.ofContrast,
      obstacles: [],
      region,
      medium,
    },
  };
}
