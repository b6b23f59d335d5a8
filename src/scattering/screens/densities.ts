import { scaleRows } from "../../numerics/blocks.js";
import { add, type Complex, entry, interleave, polar, scale, subtract, times, ZERO } from "../../numerics/complex.js";
import { whole } from "../../numerics/kernels/kernels.js";
import { complexZeros, rowOf } from "../../numerics/matrix.js";
import { complexProduct } from "../../numerics/product.js";
import { factorTruncatedSvd } from "../../numerics/svd/truncated.js";
import { sum } from "../../numerics/vector.js";
import {
  addPotentials,
  addTransforms,
  type Collocation,
  GRADING,
  hybridSpace,
  type ScreenElement,
} from "./elements.js";

/** The plane wave exp(ik (along s + across n)) in the frame of the line. */
export interface Wave {
  readonly along: number;
  readonly across: number;
}

/** The jump of du/dn for each of some waves. */
export interface Densities {
  /** For each pair of a wave of these and one of the others: the integral of the jump times the other, and that with a factor s. */
  against(others: readonly Wave[]): (own: number, other: number) => readonly [Complex, Complex];
  /** The A in the jump's A / sqrt(r) at a tip. */
  intensity(own: number, tip: number): Complex;
}

/**
 * The basis is redundant, so the matrix is singular to working precision. Singular values below this share of the
 * largest are left out.
 */
const CUTOFF: number = 1e-8;
/** The phase within which the jump is taken to follow its root singularity. */
const TIP_PHASE: number = 2e-3;

const width = ({ degree }: ScreenElement): number => degree + 1;

/** A row of all functions, of which `fill` writes those of one element. */
function forEachElement(elements: readonly ScreenElement[], fill: (element: ScreenElement, at: number) => void): void {
  let at = 0;
  for (const element of elements) {
    fill(element, at);
    at += 2 * width(element);
  }
}

/** Physical optics, -2ik |across| exp(ik along s), as one element a crack with its coefficient. */
function physicalOptics(tips: readonly number[], k: number, { along, across }: Wave): [ScreenElement, Complex][] {
  return Array.from({ length: tips.length / 2 }, (_, i) => {
    const [tip, length] = [tips[2 * i], tips[2 * i + 1] - tips[2 * i]];
    const coefficient = polar(2 * k * Math.abs(across) * Math.sqrt(length), k * along * tip - Math.PI / 2);
    return [{ from: { tip, offset: 0 }, length, degree: 0, slope: along }, coefficient];
  });
}

/** The incident wave less the potential of physical optics. */
function remainder(tips: readonly number[], k: number, wave: Wave, point: Collocation): Complex {
  return physicalOptics(tips, k, wave).reduce(
    (rest, [element, coefficient]) => {
      const potential = new Float64Array(2);
      addPotentials(element, point, k, potential);
      return subtract(rest, times(coefficient, entry(potential, 0)));
    },
    polar(1, k * wave.along * (point.tip + point.offset)),
  );
}

/** Solves S [du/dn] = u_inc on sound-soft cracks along a line, by oversampled collocation in the hybrid space. */
export function hybridSolver(
  tips: readonly number[],
  k: number,
  degree: number,
): { size: number; solve(waves: readonly Wave[]): Densities } {
  const spaces = Array.from({ length: tips.length / 2 }, (_, i) =>
    hybridSpace(tips[2 * i], tips[2 * i + 1], k, degree),
  );
  const [ofTips, points] = [spaces.flatMap((space) => space.elements), spaces.flatMap((space) => space.points)];
  const elements = ofTips.flat();
  const size = sum(elements.map(width));
  const roots = points.map(({ weight }) => Math.sqrt(weight));
  const matrix = complexZeros(points.length, size);
  for (const [row, point] of points.entries()) {
    forEachElement(elements, (element, at) => addPotentials(element, point, k, rowOf(matrix, row).subarray(at)));
  }
  const pseudoInverse = factorTruncatedSvd(scaleRows(matrix, roots), CUTOFF);
  const solve = (waves: readonly Wave[]): Densities => {
    const sides = complexZeros(points.length, waves.length);
    sides.data.set(interleave(points.flatMap((point) => waves.map((wave) => remainder(tips, k, wave, point)))));
    const coefficients = pseudoInverse(scaleRows(sides, roots));
    return {
      against(others): ReturnType<Densities["against"]> {
        const tables = [0, 1].map(() => complexZeros(others.length, size));
        others.forEach(({ along }, row) => {
          const [plain, moments] = tables.map((table) => rowOf(table, row));
          forEachElement(elements, (element, at) =>
            addTransforms(element, along, k, plain.subarray(at), moments.subarray(at)),
          );
        });
        const products = tables.map((table) => complexProduct(whole(table), whole(coefficients)).data);
        return (own, other) => {
          const totals = products.map((product) => entry(product, other * waves.length + own));
          for (const [element, coefficient] of physicalOptics(tips, k, waves[own])) {
            const parts = [new Float64Array(2), new Float64Array(2)];
            addTransforms(element, others[other].along, k, parts[0], parts[1]);
            for (const order of [0, 1]) totals[order] = add(totals[order], times(coefficient, entry(parts[order], 0)));
          }
          return [totals[0], totals[1]];
        };
      },
      intensity(own, tip): Complex {
        // The charge of the tip's own mesh within r of it is 2 A sqrt(r) + B r, where B makes up for the other functions.
        const clear = Math.min(1 / k, ...tips.map((other, j) => (j === tip ? Infinity : Math.abs(other - tips[tip]))));
        const estimates: Complex[] = [];
        let [charge, reach, column] = [ZERO, 0, sum(ofTips.slice(0, tip).flat().map(width))];
        for (const element of ofTips[tip]) {
          if (estimates.length > 1 && reach + element.length > TIP_PHASE * clear) break;
          charge = add(charge, scale(entry(coefficients.data, column * waves.length + own), Math.sqrt(element.length)));
          [reach, column] = [reach + element.length, column + width(element)];
          estimates.push(scale(charge, 0.5 / Math.sqrt(reach)));
        }
        const [[inner, outer], ratio] = [estimates.slice(-2), Math.sqrt(GRADING)];
        return scale(subtract(inner, scale(outer, ratio)), 1 / (1 - ratio));
      },
    };
  };
  return { size, solve };
}
