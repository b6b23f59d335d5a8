import { rowsOf, scaleRows } from "../../numerics/blocks.js";
import { factorLu } from "../../numerics/lu.js";
import { asReal, type ComplexMatrix, complexZeros, type Matrix, zeros } from "../../numerics/matrix.js";
import { sumAgainstHarmonics, synthesize } from "../../numerics/sphere/transform.js";
import { Numbering } from "../boundary/combination.js";
import type { SurfaceKernel, SurfaceSystem } from "./kernel.js";
import { applyWeights, PointPair } from "./kernel.js";
import type { Patch, SurfaceNodes } from "./nodes.js";
import { singularIntegrals } from "./singular-integrals.js";

// Galerkin's method in spherical harmonics (Ganesh and Graham 2004). Unknowns and equations are ordered by
// component, then by obstacle, then by harmonic.

/** Like `singularIntegrals`, from one obstacle to another, where the kernel is smooth. */
function smoothIntegrals(
  target: Patch,
  source: Patch,
  between: SurfaceKernel,
  rows: number,
  fluxes: readonly boolean[],
): (ring: number) => Matrix {
  const { meridians, polar } = target.grid;
  const [pair, width] = [new PointPair(), 2 * rows * fluxes.length];
  const [kernel, integrals] = [source.count, source.harmonics].map((length) => zeros(length, width * meridians));
  return (ring) => {
    for (let node = 0, to = 0; node < source.count; node++) {
      pair.mx = source.normals[3 * node];
      pair.my = source.normals[3 * node + 1];
      pair.mz = source.normals[3 * node + 2];
      for (let meridian = 0; meridian < meridians; meridian++, to += width) {
        pair.aim(target.points, target.normals, 3 * (meridian * polar.length + ring), source.points, 3 * node);
        between(pair, kernel.data, to);
        applyWeights(fluxes, source.grid.weights[node], source.stretch[node], kernel.data, to, rows);
      }
    }
    return sumAgainstHarmonics(source.grid, kernel, source.degree, integrals);
  };
}

/** For each entry of the kernel's matrix, the image of each harmonic (a column) times the area of each node (a row). */
function weightedImages(
  nodes: SurfaceNodes,
  to: number,
  from: number,
  { operators, between }: SurfaceSystem,
): ComplexMatrix[] {
  const [target, source] = [nodes.pieces[to], nodes.pieces[from]];
  const [equations, { fluxes }] = [operators[to].fluxes.length, operators[from]];
  const { meridians, polar } = target.grid;
  const atRing =
    target === source
      ? singularIntegrals(target, operators[to])
      : smoothIntegrals(target, source, between(to, from), equations, fluxes);
  const images = Array.from({ length: equations * fluxes.length }, () => complexZeros(target.count, source.harmonics));
  for (let ring = 0; ring < polar.length; ring++) {
    const { rows, columns, data } = atRing(ring);
    for (let meridian = 0, column = 0; meridian < meridians; meridian++) {
      const node = meridian * polar.length + ring;
      const area = nodes.weight[target.start + node];
      for (const { data: image } of images) {
        for (let row = 0, at = 2 * node * rows; row < rows; row++, at += 2) {
          image[at] = area * data[row * columns + column];
          image[at + 1] = area * data[row * columns + column + 1];
        }
        column += 2;
      }
    }
  }
  return images;
}

function assemble(nodes: SurfaceNodes, system: SurfaceSystem, numbering: Numbering): ComplexMatrix {
  const matrix = complexZeros(numbering.size, numbering.size);
  for (const [to, target] of nodes.pieces.entries()) {
    for (const [from, { length: size }] of numbering.fluxes.entries()) {
      weightedImages(nodes, to, from, system).forEach((image, entry) => {
        const { rows, columns, data } = sumAgainstHarmonics(target.grid, asReal(image), target.degree);
        const top = numbering.startOf(to, Math.floor(entry / size));
        const left = numbering.startOf(from, entry % size);
        for (let row = 0; row < rows; row++) {
          matrix.data.set(data.subarray(row * columns, (row + 1) * columns), 2 * ((top + row) * matrix.columns + left));
        }
      });
    }
  }
  return matrix;
}

/** Some rows of a complex matrix, as a real one on the same memory. */
export const realRows = (matrix: ComplexMatrix, first: number, rows: number): Matrix =>
  asReal(rowsOf(matrix, first, rows));

/**
 * Factors the operators. The result solves for right sides given at the nodes, a matrix a component, and overwrites
 * them with the solution. It returns the series of the first component, with a row a harmonic.
 */
export function factorSystem(
  nodes: SurfaceNodes,
  system: SurfaceSystem,
): (components: readonly ComplexMatrix[]) => ComplexMatrix {
  const numbering = new Numbering(
    system.operators.map(({ fluxes }) => fluxes),
    nodes.pieces.map(({ harmonics }) => harmonics),
  );
  const solve = factorLu(assemble(nodes, system, numbering));
  return (components) => {
    const all = complexZeros(numbering.size, components[0].columns);
    const windows = nodes.pieces.flatMap((patch, piece) =>
      numbering.fluxes[piece].map((isFlux, at) => ({
        patch,
        isFlux,
        values: rowsOf(components[at], patch.start, patch.count),
        series: realRows(all, numbering.startOf(piece, at), patch.harmonics),
      })),
    );
    for (const values of components) scaleRows(values, nodes.weight);
    for (const { patch, values, series } of windows)
      sumAgainstHarmonics(patch.grid, asReal(values), patch.degree, series);
    solve(all);
    for (const { patch, isFlux, values, series } of windows) {
      synthesize(patch.grid, series, "value", asReal(values));
      if (isFlux)
        scaleRows(
          values,
          patch.stretch.map((area) => 1 / area),
        );
    }
    return rowsOf(all, 0, nodes.harmonics);
  };
}
