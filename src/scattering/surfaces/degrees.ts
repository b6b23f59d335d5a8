import { dotAt, type SurfaceSample, sampleSurface } from "../../geometry/surface/sampling.js";
import { type Surface, trimmed } from "../../geometry/surface/surface.js";
import type { Experiment } from "../../measurements/survey.js";
import { zeros } from "../../numerics/matrix.js";
import { cis } from "../../numerics/special/cis.js";
import { degreeWithin, harmonicCount, powerByDegree } from "../../numerics/sphere/harmonics.js";
import { gaussGrid, polarGrid, type SphereGrid } from "../../numerics/sphere/sphere-grid.js";
import { analyse } from "../../numerics/sphere/transform.js";
import { clamp, largest, sum } from "../../numerics/vector.js";
import { type Resolution, UnresolvedShape } from "../model.js";
import type { PatchPlan } from "./nodes.js";

// Galerkin's error in a field away from the surface is the product of the errors of two solutions, the source's and
// the receiver's. So it follows the power that their series have beyond the degree. Functions that are cheap to expand
// stand in for the solutions: waves times the normal, and a pole at the nearest antenna or obstacle. The constants
// were fitted so that the error of the prediction stays near the accuracy that is asked for.

/** What a model asks of the discretization. */
export interface SurfaceDemand {
  /** The largest on either side of the surface. */
  readonly wavenumber: number;
  /** The unknown functions on the surface. */
  readonly components: number;
}

/** A solve of this size takes about 2 GB. */
const MOST_UNKNOWNS: number = 4096;
const LOWEST_DEGREE: number = 3;
const PROBE_DEGREES: readonly number[] = [16, 26, 44, 72];
/** Degrees at the top of a probe that must be negligible for its tail to be believed. */
const MARGIN: number = 3;

/** The place closest to the sample, among lists of points. */
function nearestPlace({ points }: SurfaceSample, lists: readonly Float64Array[]): Float64Array | undefined {
  let [least, nearest]: [number, Float64Array | undefined] = [Infinity, undefined];
  for (const places of lists) {
    for (let j = 0; j < places.length; j += 3) {
      for (let i = 0; i < points.length; i += 3) {
        const square =
          (points[i] - places[j]) ** 2 + (points[i + 1] - places[j + 1]) ** 2 + (points[i + 2] - places[j + 2]) ** 2;
        if (square < least) [least, nearest] = [square, places.subarray(j, j + 3)];
      }
    }
  }
  return nearest;
}

/** The share of each degree in the power of the stand-ins. */
function spectrum(surface: Surface, degree: number, k: number, pole: Float64Array | undefined): Float64Array {
  const { grid, points, normals } = sampleSurface(surface, gaussGrid(degree));
  const [waves, peak] = [zeros(grid.size, 6), zeros(grid.size, 1)];
  for (let at = 0; at < points.length; at++) {
    cis(k * points[at], waves.data, 2 * at);
    const slant = 1 + normals[at] + normals[at - (at % 3) + ((at + 1) % 3)];
    waves.data[2 * at] *= slant;
    waves.data[2 * at + 1] *= slant;
    if (pole) peak.data[Math.floor(at / 3)] += (points[at] - pole[at % 3]) ** 2;
  }
  const powers = [waves, ...(pole ? [{ ...peak, data: peak.data.map((square) => 1 / square) }] : [])].map((values) =>
    powerByDegree(analyse(grid, values, degree)),
  );
  const totals = powers.map(sum);
  return powers[0].map((_, l) => sum(powers.map((power, index) => power[l] / totals[index])));
}

function degreeFor(surface: Surface, k: number, pole: Float64Array | undefined, accuracy: number): number {
  for (const probe of PROBE_DEGREES) {
    const degree = degreeWithin(spectrum(surface, probe, k, pole), accuracy);
    if (degree + MARGIN <= probe) return Math.max(LOWEST_DEGREE, degree);
  }
  return Infinity;
}

/** The rule must follow the harmonics, and the kernel, which is lopsided where the map stretches one way more. */
function polarRuleFor({ tangents: [a, b], stretch }: SurfaceSample, degree: number, folds: number): SphereGrid {
  const distortion = largest(stretch.map((area, node) => (dotAt(a, a, 3 * node) + dotAt(b, b, 3 * node)) / area));
  const order = Math.ceil(clamp(0.45 * folds * distortion, degree, 1.6 * degree));
  return polarGrid(Math.ceil(1.25 * order) + 4, 2 * order + 4);
}

/** The discretization that each surface needs. */
export function planPatches(
  shape: readonly Surface[],
  { sources, receivers }: Pick<Experiment, "sources" | "receivers">,
  demands: readonly SurfaceDemand[],
  { accuracy, refinement = 1, nodeLimit = MOST_UNKNOWNS }: Resolution,
): PatchPlan[] {
  const surfaces = shape.map((surface) => trimmed(surface, (0.01 * accuracy) / refinement ** 8));
  const antennas = [sources, receivers].filter(({ kind }) => kind === "point").map(({ coordinates }) => coordinates);
  const outlines = surfaces.map((surface) => sampleSurface(surface, gaussGrid(7)));
  const degrees = surfaces.map((surface, index) => {
    const others = outlines.filter((_, other) => other !== index).map(({ points }) => points);
    const pole = nearestPlace(outlines[index], [...antennas, ...others]);
    return Math.ceil(refinement * degreeFor(surface, demands[index].wavenumber, pole, accuracy));
  });
  const unknowns = sum(degrees.map((degree, index) => demands[index].components * harmonicCount(degree)));
  const limit = Math.min(nodeLimit, MOST_UNKNOWNS);
  if (!(unknowns <= limit)) throw new UnresolvedShape(unknowns, limit);
  return degrees.map((degree, index) => ({
    surface: surfaces[index],
    degree,
    grid: gaussGrid(degree + 1),
    polarRule: polarRuleFor(outlines[index], degree, -refinement * Math.log(accuracy)),
  }));
}
