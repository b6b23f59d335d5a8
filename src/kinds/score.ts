import type { Boundary } from "../geometry/boundary.js";
import { shapeError } from "../geometry/polygon.js";
import { surfaceError } from "../geometry/surface/measures.js";
import type { Mesh } from "../geometry/surface/mesh.js";
import {
  boundaryCentroid,
  meshesCentroid,
  shiftBetween,
  shiftedBoundary,
  shiftedMeshes,
} from "../geometry/translation.js";
import type { Sketch, Truth } from "../result/result.js";

/** The truth, and whether the data is blind to a translation, which is then no error of the shape's. */
export type Reference = Truth & { readonly hidesPosition?: boolean };

type Score = Pick<Sketch, "error" | "shift_to_truth">;

export function boundaryScore(found: Boundary, { truth, hidesPosition }: Reference): Score {
  if (!truth || !hidesPosition) return { error: truth && shapeError(found, truth) };
  const shift_to_truth = shiftBetween(boundaryCentroid(found), boundaryCentroid(truth));
  return { error: shapeError(shiftedBoundary(found, shift_to_truth), truth), shift_to_truth };
}

export function surfaceScore(found: readonly Mesh[], { true_surface: truth, hidesPosition }: Reference): Score {
  if (!truth || !hidesPosition) return { error: truth && surfaceError(found, truth) };
  const shift_to_truth = shiftBetween(meshesCentroid(found), meshesCentroid(truth));
  return { error: surfaceError(shiftedMeshes(found, shift_to_truth), truth), shift_to_truth };
}

/** The shape where it was scored, which is where pictures show it. */
export const scoredBoundary = ({ boundary, shift_to_truth }: Sketch): Boundary | undefined =>
  boundary && shiftedBoundary(boundary, shift_to_truth);

export const scoredSurface = ({ surface = [], shift_to_truth }: Sketch): readonly Mesh[] =>
  shiftedMeshes(surface, shift_to_truth);
