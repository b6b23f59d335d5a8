import type { Point } from "../../geometry/lattice.js";
import { dotAt, type SurfaceSample, sampleSurface, solidOf } from "../../geometry/surface/sampling.js";
import { radialSurfaces } from "../../geometry/surface/star.js";
import {
  affineSurface,
  degreeOf,
  linearPart,
  meanPoint,
  type Surface,
  sphere,
  withDegree,
} from "../../geometry/surface/surface.js";
import { toUnitLength } from "../../geometry/surface/triangles.js";
import type { BasisFunction, Family } from "../../inversion/shapes/geometry.js";
import { transposed, whole } from "../../numerics/kernels/kernels.js";
import { diagonalMatrix } from "../../numerics/matrix.js";
import { realProduct } from "../../numerics/product.js";
import { degreeAt, harmonicCount, harmonicsAt } from "../../numerics/sphere/harmonics.js";
import { gaussGrid } from "../../numerics/sphere/sphere-grid.js";
import { dot } from "../../numerics/vector.js";
import { remember } from "../../support/remember.js";

/** A harmonic times this has a mean square of 1. */
const UNIT: number = Math.sqrt(4 * Math.PI);

export const ballFunctions: readonly BasisFunction<Surface>[] = [
  sphere([1, 0, 0], 0),
  sphere([0, 1, 0], 0),
  sphere([0, 0, 1], 0),
  sphere([0, 0, 0], 1),
].map((body) => ({ body, mode: 0 }));

function starFunctions(modes: number): BasisFunction<Surface>[] {
  const bodies = radialSurfaces(diagonalMatrix(new Float64Array(harmonicCount(modes)).fill(UNIT)));
  const all = bodies.map((body, index) => ({ body: withDegree(body, degreeAt(index) + 1), mode: degreeAt(index) }));
  return [...ballFunctions, ...all.slice(1)];
}

/** Where rays meet the surface at a wider angle to its normal, the radius needs many degrees, or has no one value. */
const STEEP: number = Math.PI / 3;

function seenFromCentroid(
  surface: Surface,
  degree: number,
): SurfaceSample & { centroid: Point; offsets: Float64Array } {
  const [{ centroid }, sample] = [solidOf(surface), sampleSurface(surface, gaussGrid(degree))];
  return { ...sample, centroid, offsets: sample.points.map((value, at) => value - centroid[at % 3]) };
}

/** centre + r(x) x, with r a series of harmonics and a centre that is free to move. */
export const starSurfaces: Family<Surface> = {
  name: "star",
  label: "star-shaped surface",
  functions: remember(4, starFunctions),
  suffices(surface): boolean {
    const { offsets, normals, stretch } = seenFromCentroid(surface, degreeOf(surface) + 8);
    const rays = toUnitLength(offsets);
    return stretch.every((_, i) => dotAt(rays, normals, 3 * i) > Math.cos(STEEP));
  },
  approximate(surface, modes): number[] | undefined {
    const degree = modes + Math.min(degreeOf(surface), 24) + 4;
    const { centroid, offsets, grid, normals, stretch } = seenFromCentroid(surface, degree);
    // The integrals of r Y over the solid angle, taken in the surface's own parameters.
    const shares = stretch.map(
      (area, i) => (grid.weights[i] * area * dotAt(offsets, normals, 3 * i)) / (UNIT * dotAt(offsets, offsets, 3 * i)),
    );
    if (!shares.every((share) => share > 0)) return undefined;
    const harmonics = transposed(whole(harmonicsAt(modes, toUnitLength(offsets))));
    return [...centroid, ...realProduct(harmonics, whole({ rows: grid.size, columns: 1, data: shares })).data];
  },
};

/** The symmetric matrices without trace, orthogonal and with a sum of squares of 3, row by row. */
const STRAINS: readonly number[][] = [
  [1, 0, 0, 0, -1, 0, 0, 0, 0],
  [1, 0, 0, 0, 1, 0, 0, 0, -2],
  [0, 1, 0, 1, 0, 0, 0, 0, 0],
  [0, 0, 1, 0, 0, 0, 1, 0, 0],
  [0, 0, 0, 0, 0, 1, 0, 1, 0],
].map((strain) => strain.map((entry) => entry * Math.sqrt(3 / dot(strain, strain))));
/** The coefficients of degrees 0 and 1. */
const AFFINE: number = 12;

function generalFunctions(modes: number): BasisFunction<Surface>[] {
  if (modes === 0) return [...ballFunctions];
  const strains = STRAINS.map((strain) => ({
    body: affineSurface([0, 0, 0], [strain.slice(0, 3), strain.slice(3, 6), strain.slice(6)]),
    mode: 1,
  }));
  const others = Array.from({ length: 3 * harmonicCount(modes) - AFFINE }, (_, index) => {
    const mode = degreeAt(Math.floor((AFFINE + index) / 3));
    const coefficients = new Float64Array(3 * harmonicCount(mode));
    coefficients[AFFINE + index] = UNIT;
    return { body: { coefficients }, mode };
  });
  return [...ballFunctions, ...strains, ...others];
}

/** Any surface of genus 0, by its three series. The linear part is kept symmetric, which fixes how the map is turned. */
export const generalSurfaces: Family<Surface> = {
  name: "general",
  label: "general surface",
  functions: remember(4, generalFunctions),
  approximate(surface, modes): number[] {
    const linear = linearPart(surface).flat();
    const ball = [...meanPoint(surface), (linear[0] + linear[4] + linear[8]) / 3];
    if (modes === 0) return ball;
    const others = withDegree(surface, modes).coefficients.subarray(AFFINE);
    return [...ball, ...STRAINS.map((strain) => dot(strain, linear) / 3), ...others.map((value) => value / UNIT)];
  },
};
