import { encloses } from "../../geometry/polygon.js";
import { largest } from "../../numerics/vector.js";
import { discretizationSize, discretize, type Region, usualSpacing } from "../../scattering/medium/discretize.js";
import { mediumModel } from "../../scattering/medium/medium-model.js";
import type { ResolvedSettings } from "../../settings/settings.js";
import { InputError } from "../../support/input-error.js";
import { availableBytes } from "../../support/memory.js";
import type { Bands } from "../kind.js";
import { IMAGE_BASES } from "./bases.js";
import { coreRadius } from "./core.js";
import { bytesOfFit, isMatrixFree, requireMemory } from "./cost.js";
import type { Bounds } from "./image-block.js";
import type { MediumProblem } from "./imaging.js";

/** Half waves across the region that leave room for an edge. */
const LEAST_DETAIL: number = 20;
/** Grids are refined up to so many nodes; or, for an image that needs more to begin with, by this factor. */
const AFFORDABLE = { vertices: 12_000, cells: 3000, refinement: 2 } as const;

/** The half waves across the region that a wavenumber resolves: backscatter sees a spatial frequency of 2k. */
export const resolvedDetail = (radius: number, k: number): number => Math.ceil((4 * k * radius) / Math.PI);

/** The detail of the basis when `modes` is left out. */
const usualDetail = (radius: number, k: number): number => Math.max(LEAST_DETAIL, resolvedDetail(radius, k) + 5);

export function boundsOf({ index_squared_min = -Infinity, index_squared_max = Infinity }: ResolvedSettings): Bounds {
  if (index_squared_min <= 1 && index_squared_max >= 1 && index_squared_min < index_squared_max)
    return [index_squared_min - 1, index_squared_max - 1];
  throw new InputError(
    "index_squared_min and index_squared_max leave out the background",
    "Give two different bounds with 1 between them, or at one of them",
  );
}

/** Throws an `InputError` if a fit of these bands cannot be held in memory. */
export function problemOf(settings: ResolvedSettings, region: Region, bands: Bands): MediumProblem {
  const { radius, core } = region;
  const k = largest(bands.map(({ experiment }) => experiment.wavenumber));
  const { density, create } = IMAGE_BASES[settings.image_basis ?? "cosine"];
  const degree = settings.modes ?? Math.ceil(density * usualDetail(radius, k));
  // Where one solve is already too much, the functions may be too many even to list.
  requireMemory(discretizationSize(region, k, usualSpacing(region, k)).bytes, region, k);
  const reach = coreRadius(core);
  const basis = create(degree, (angle) => reach(angle) / radius);
  const matrixFree = isMatrixFree(basis);
  const spacingAt = (wavenumber: number, refinement: number): number =>
    Math.min(usualSpacing(region, wavenumber), radius * basis.spacing) / refinement;
  const bytesAt = (refinement: number): number =>
    bytesOfFit(region, basis, bands, (wavenumber) => spacingAt(wavenumber, refinement));
  requireMemory(bytesAt(1), region, k);
  return {
    domain: {
      radius,
      contains: (x, y) => Math.hypot(x, y) <= radius && !core?.boundary.some((outline) => encloses(outline, x, y)),
    },
    basis,
    matrixFree,
    bounds: boundsOf(settings),
    modelFor: (experiment, refinement) =>
      mediumModel(discretize(region, experiment, spacingAt(experiment.wavenumber, refinement))),
    affords(refinement): boolean {
      if (discretizationSize(region, k, spacingAt(k, refinement)).nodes <= AFFORDABLE[core ? "vertices" : "cells"])
        return true;
      return matrixFree && refinement <= AFFORDABLE.refinement && bytesAt(refinement) <= availableBytes();
    },
  };
}
