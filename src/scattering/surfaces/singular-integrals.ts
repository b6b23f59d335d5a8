import { degreeOf } from "../../geometry/surface/surface.js";
import { ZERO } from "../../numerics/complex.js";
import { type Matrix, zeros } from "../../numerics/matrix.js";
import { harmonicIndex } from "../../numerics/sphere/harmonics.js";
import { applyRotation, type HarmonicRotation, tiltRotation, turnByMeridian } from "../../numerics/sphere/rotation.js";
import { sumAgainstHarmonics, synthesize } from "../../numerics/sphere/transform.js";
import { remember } from "../../support/remember.js";
import { applyWeights, PointPair, type SurfaceOperator } from "./kernel.js";
import type { Patch } from "./nodes.js";

// The parameter sphere is turned so that each node in turn is its north pole, where a rule in polar coordinates
// integrates the singularity (Wienert 1990; Graham and Sloan 2002). The nodes of one ring differ by a turn about the
// z axis, so they are treated together, as columns.

const keptRotation: typeof tiltRotation = remember(128, tiltRotation);
/** Rotations of a higher degree take too much memory to keep. */
const KEPT_DEGREE: number = 24;

/** The surface's series, once for each meridian, turned about the z axis to that meridian. */
function turnedSeries({ surface: { coefficients }, grid: { meridians } }: Patch): Matrix {
  const series = zeros(coefficients.length / 3, 3 * meridians);
  for (let row = 0, at = 0; row < series.rows; row++) {
    for (let column = 0; column < series.columns; column++) series.data[at++] = coefficients[3 * row + (column % 3)];
  }
  turnByMeridian(series, meridians, true);
  return series;
}

/** Writes the weighted kernel, a row a point of the rule. Returns the rule's sum of Laplace's T for each target. */
function evaluate(
  patch: Patch,
  ring: number,
  operator: SurfaceOperator,
  turned: Matrix[],
  out: Float64Array,
): Float64Array {
  const { points, normals, grid, polarRule } = patch;
  const { fluxes, within, hypersingular } = operator;
  const [y, a, b] = turned.map(({ data }) => data);
  const [pair, width, rings] = [new PointPair(), 2 * fluxes.length ** 2, grid.polar.length];
  const laplace = new Float64Array(grid.meridians);
  for (let point = 0, from = 0, to = 0; point < polarRule.size; point++) {
    const weight = polarRule.weights[point];
    for (let meridian = 0; meridian < grid.meridians; meridian++, from += 3, to += width) {
      pair.aim(points, normals, 3 * (meridian * rings + ring), y, from);
      const mx = a[from + 1] * b[from + 2] - a[from + 2] * b[from + 1];
      const my = a[from + 2] * b[from] - a[from] * b[from + 2];
      const mz = a[from] * b[from + 1] - a[from + 1] * b[from];
      const stretch = Math.sqrt(mx * mx + my * my + mz * mz);
      const shrink = 1 / stretch;
      pair.mx = mx * shrink;
      pair.my = my * shrink;
      pair.mz = mz * shrink;
      within(pair, out, to);
      applyWeights(fluxes, weight, stretch, out, to);
      if (!hypersingular) continue;
      const { dx, dy, dz, r, nx, ny, nz } = pair;
      const slant = (dx * nx + dy * ny + dz * nz) * (dx * mx + dy * my + dz * mz);
      laplace[meridian] +=
        (weight * (r * r * (nx * mx + ny * my + nz * mz) - 3 * slant)) / (4 * Math.PI * r * r * r * r * r);
    }
  }
  return laplace;
}

/** Adds the terms in the field at the target itself. Laplace's T takes constants to zero, so its sum is taken off. */
function addLocalTerms(
  patch: Patch,
  ring: number,
  operator: SurfaceOperator,
  laplace: Float64Array,
  sums: Matrix,
): void {
  const { fluxes, identity, hypersingular } = operator;
  const entries = fluxes.length ** 2;
  laplace.forEach((sum, meridian) => {
    for (let entry = 0; entry < entries; entry++) {
      const [one, finite] = [identity?.[entry] ?? ZERO, hypersingular?.[entry] ?? ZERO];
      const scale = fluxes[entry % fluxes.length] ? 1 / patch.stretch[meridian * patch.grid.polar.length + ring] : 1;
      for (let l = 0; l <= patch.degree; l++) {
        const atPole = scale * Math.sqrt((2 * l + 1) / (4 * Math.PI));
        const at = harmonicIndex(l, 0) * sums.columns + 2 * (meridian * entries + entry);
        sums.data[at] += atPole * (one.re - sum * finite.re);
        sums.data[at + 1] += atPole * (one.im - sum * finite.im);
      }
    }
  });
}

/**
 * The operator of one obstacle on itself, applied to each harmonic (a row), at the nodes of a ring. The columns hold
 * a complex matrix for each meridian. The result is overwritten by the next call.
 */
export function singularIntegrals(patch: Patch, operator: SurfaceOperator): (ring: number) => Matrix {
  const { grid, polarRule, degree, surface } = patch;
  const series = turnedSeries(patch);
  const tilted = zeros(series.rows, series.columns);
  const turned = [0, 1, 2].map(() => zeros(polarRule.size, series.columns));
  const kernel = zeros(polarRule.size, 2 * grid.meridians * operator.fluxes.length ** 2);
  const [sums, integrals] = [0, 1].map(() => zeros(patch.harmonics, kernel.columns));
  const highest = Math.max(degree, degreeOf(surface));
  return (ring) => {
    const tilt: HarmonicRotation = (highest > KEPT_DEGREE ? tiltRotation : keptRotation)(highest, grid.polar[ring]);
    applyRotation(tilt, series, true, tilted);
    synthesize(polarRule, tilted, "value", turned[0]);
    synthesize(polarRule, tilted, "polar", turned[1]);
    synthesize(polarRule, tilted, "azimuthal", turned[2]);
    const laplace = evaluate(patch, ring, operator, turned, kernel.data);
    addLocalTerms(patch, ring, operator, laplace, sumAgainstHarmonics(polarRule, kernel, degree, sums));
    turnByMeridian(applyRotation(tilt, sums, false, integrals), grid.meridians, false);
    return integrals;
  };
}
