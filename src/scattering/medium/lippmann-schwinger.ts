import { multiplyEntries, transpose } from "../../numerics/blocks.js";
import { gmres } from "../../numerics/gmres.js";
import { activeKernels } from "../../numerics/kernels/active.js";
import { transposed, whole } from "../../numerics/kernels/kernels.js";
import { factorLu } from "../../numerics/lu.js";
import { type ComplexMatrix, complexZeros, rowOf } from "../../numerics/matrix.js";
import { complexProduct } from "../../numerics/product.js";
import { addScaled, clamp } from "../../numerics/vector.js";
import type { Disc, VolumeSolver, WaveResponse } from "../volume-solver.js";
import { regularWaves } from "./multipoles.js";
import { VolumePotential } from "./volume-potential.js";

/** Up to so many nodes, one dense LU is quicker than a Krylov solve for each regular wave. */
export const DENSE_NODES: number = 2000;
export const KRYLOV_LIMIT: number = 400;
/** Of the moments. */
const KRYLOV_ACCURACY: number = 1e-6;

/** Total fields, a column a wave; and what they leave of the equation, unless that is round-off. */
interface Solved {
  readonly fields: ComplexMatrix;
  readonly residuals?: ComplexMatrix;
}

function solveDensely(potential: VolumePotential, strength: Float64Array, incident: ComplexMatrix): Solved {
  const matrix = potential.matrix(strength.map((value) => -value));
  for (let i = 0; i < matrix.rows; i++) matrix.data[2 * i * (matrix.rows + 1)] += 1;
  return { fields: factorLu(matrix)({ ...incident, data: incident.data.slice() }) };
}

function solveByKrylov(
  potential: VolumePotential,
  strength: Float64Array,
  incident: ComplexMatrix,
  tolerance: number,
): Solved | undefined {
  const apply = (field: Float64Array): Float64Array =>
    addScaled(field, -1, potential.apply(multiplyEntries(field.slice(), strength)));
  const [residuals, fields] = [transpose(incident), complexZeros(incident.columns, incident.rows)];
  for (let wave = 0; wave < fields.rows; wave++) {
    const residual = rowOf(residuals, wave);
    const field = gmres(apply, residual, tolerance, KRYLOV_LIMIT);
    if (!field) return undefined;
    rowOf(fields, wave).set(field);
    residual.set(addScaled(residual, -1, apply(field)));
  }
  return { fields: transpose(fields), residuals: transpose(residuals) };
}

/**
 * The Lippmann-Schwinger equation u - k^2 G * (q u) = incident, by trigonometric collocation with a truncated kernel
 * (Vainikko 2000). It converges as fast as the contrast q is smooth.
 */
export function lippmannSchwinger(disc: Disc, denseNodes: number = DENSE_NODES): VolumeSolver {
  const { wavenumber: k, radius, waveCount } = disc;
  const across = Math.ceil((2 * radius) / disc.spacing - 1e-9);
  const spacing = (2 * radius) / across;
  const centreOf = (cell: number): number => (cell + 0.5) * spacing - radius;
  // A cell that the circle cuts counts by about the share of it that is inside.
  const shareOf = (cell: number): number =>
    clamp(0.5 + (radius - Math.hypot(centreOf(cell % across), centreOf(Math.floor(cell / across)))) / spacing, 0, 1);
  const cells = Array.from({ length: across * across }, (_, cell) => cell).filter((cell) => shareOf(cell) > 0);
  const [columns, rows] = [cells.map((cell) => cell % across), cells.map((cell) => Math.floor(cell / across))];
  const nodes = { x: Float64Array.from(columns, centreOf), y: Float64Array.from(rows, centreOf) };
  const weight = Float64Array.from(cells, (cell) => shareOf(cell) * spacing ** 2);
  const potential = new VolumePotential(k, spacing, across + 1, columns, rows);
  const waves = regularWaves(nodes, k, waveCount);
  const solve = cells.length <= denseNodes ? solveDensely : solveByKrylov;
  return {
    wavenumber: k,
    nodes,
    spacing,
    weight,
    waveCount,
    respond(contrast, coefficients): WaveResponse | undefined {
      const sources = contrast.map((value, at) => k * k * weight[at >> 1] * value);
      const strength = sources.map((value) => value / spacing ** 2);
      const incident = coefficients ? complexProduct(whole(waves), whole(coefficients)) : waves;
      const solved = solve(potential, strength, incident, coefficients ? KRYLOV_ACCURACY : Math.sqrt(KRYLOV_ACCURACY));
      if (!solved) return undefined;
      const { fields, residuals } = solved;
      const currents = { ...fields, data: multiplyEntries(fields.data.slice(), sources) };
      const moments = complexProduct(transposed(whole(waves)), whole(currents));
      // Each regular wave's field also solves the transposed equation for that wave's moment. Its currents against
      // the residuals make the moments stationary, so that their error is the square of the fields'.
      if (residuals && !coefficients)
        activeKernels().multiplyAdd(whole(moments), 1, transposed(whole(currents)), whole(residuals), true);
      return { fields, moments };
    },
  };
}
