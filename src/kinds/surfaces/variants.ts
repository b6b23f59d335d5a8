import type { Point } from "../../geometry/lattice.js";
import {
  closestEllipsoid,
  closestSpheroid,
  ellipsoidSurface,
  spheroidSurface,
} from "../../geometry/surface/ellipsoid.js";
import { type Surface, sphere } from "../../geometry/surface/surface.js";
import { principalAxes } from "../../numerics/principal-axes.js";
import { addScaled, scaledBy } from "../../numerics/vector.js";
import { surfaceGeometry } from "./geometry.js";

// Other bodies at the same place, to start from when a fit stalls. `looks` are the unit vectors along which the data probes.

/** Length over width of the fresh spheroids. Slimmer bodies are left to the fit, and to the next move. */
const ASPECTS: readonly number[] = [3, 1 / 3];
/** Of one of the body's own dimensions. */
const FACTORS: readonly number[] = [1.6, 1 / 1.6];

/** The principal axes of the looks and the diagonals between them, which turn with the rig. */
function directionsOf(looks: readonly Point[]): Point[] {
  const axes = principalAxes(looks).map(({ direction }) => direction);
  const diagonals = axes.flatMap((axis, at) =>
    [1, -1].map((side) => Array.from(scaledBy(addScaled(axis, side, axes[(at + 1) % 3]), Math.SQRT1_2))),
  );
  return [...axes, ...diagonals];
}

/** Prolate and oblate, of the body's volume. */
function freshSpheroids(body: Surface, looks: readonly Point[]): Surface[] {
  const { centre, radius: ofBall } = surfaceGeometry.ballOf(body);
  return ASPECTS.flatMap((aspect) => {
    const radius = ofBall / Math.cbrt(aspect);
    return directionsOf(looks).map((direction) =>
      spheroidSurface({ centre, radius, pole: { direction, length: aspect * radius } }),
    );
  });
}

export function sphereVariants(body: Surface): Surface[] {
  const { centre, radius } = surfaceGeometry.ballOf(body);
  return FACTORS.flatMap((factor) => [factor, Math.sqrt(factor)]).map((factor) => sphere(centre, factor * radius));
}

export function spheroidVariants(body: Surface, looks: readonly Point[]): Surface[] {
  const { centre, radius, pole } = closestSpheroid(body);
  const resized = FACTORS.flatMap((factor) => [
    { centre, radius: factor * radius, pole },
    { centre, radius, pole: { ...pole, length: factor * pole.length } },
  ]);
  return [...freshSpheroids(body, looks), ...resized.map(spheroidSurface)];
}

/** For ellipsoids, and for free surfaces too: the ripples of a stalled fit are not worth keeping. */
export function surfaceVariants(body: Surface, looks: readonly Point[]): Surface[] {
  const { centre, axes } = closestEllipsoid(body);
  const resized = FACTORS.flatMap((factor) =>
    axes.map((axis, at) =>
      ellipsoidSurface({ centre, axes: axes.with(at, { ...axis, length: factor * axis.length }) }),
    ),
  );
  return [...freshSpheroids(body, looks), ...resized];
}
