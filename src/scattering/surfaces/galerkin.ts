import { rowsOf, scaleRows } from "../../numerics/blocks.js";
import { factorLu } from "../../numerics/lu.js";
import { asReal, type ComplexMatrix, complexZeros, type Matrix, zeros } from "../../numerics/matrix.js";
import { sumAgainstHarmonics, synthesize } from "../../numerics/sphere/transform.js";
import { applyWeights, PointPair, type SurfaceOperator } from "./kernel.js";
import type { Patch, SurfaceNodes } from "./nodes.js";
import { singularIntegrals } from "./singular-integrals.js";

// Galerkin's method in spherical harmonics (Ganesh and Graham 2004). Unknowns and equations are ordered by
// component, then by obstacle, then by harmonic.

/** Like `singularIntegrals`, from one obstacle to another, where the kernel is smooth. */
function smoothIntegrals(target: Patch, source: Patch, { fluxes, between }: SurfaceOperator): (ring: number) => Matrix {
  const { meridians, polar } = target.grid;
  const [pair, width] = [new PointPair(), 2 * fluxes.length ** 2];
  const [kernel, integrals] = [source.count, source.harmonics].map((rows) => zeros(rows, width * meridians));
  return (ring) => {
    for (let node = 0, to = 0; node < source.count; node++) {
      pair.mx = source.normals[3 * node];
      pair.my = source.normals[3 * node + 1];
      pair.mz = source.normals[3 * node + 2];
      for (let meridian = 0; meridian < meridians; meridian++, to += width) {
        pair.aim(target.points, target.normals, 3 * (meridian * polar.length + ring), source.points, 3 * node);
        between(pair, kernel.data, to);
        applyWeights(fluxes, source.grid.weights[node], source.stretch[node], kernel.data, to);
      }
    }
    return sumAgainstHarmonics(source.grid, kernel, source.degree, integrals);
  };
}

/** For each entry of the kernel's matrix, the image of each harmonic (a column) times the area of each node (a row). */
function weightedImages(nodes: SurfaceNodes, target: Patch, source: Patch, operator: SurfaceOperator): ComplexMatrix[] {
  const { meridians, polar } = target.grid;
  const atRing = target === source ? singularIntegrals(target, operator) : smoothIntegrals(target, source, operator);
  const images = Array.from({ length: operator.fluxes.length ** 2 }, () =>
    complexZeros(target.count, source.harmonics),
  );
  for (let ring = 0; ring < polar.length; ring++) {
    const { rows, columns, data } = atRing(ring);
    for (let meridian = 0, column = 0; meridian < meridians; meridian++) {
      const node = meridian * polar.length + ring;
      const area = nodes.weight[target.start + node];
      for (const { data: image } of images) {
        for (let row = 0, to = 2 * node * rows; row < rows; row++, to += 2) {
          image[to] = area * data[row * columns + column];
          image[to + 1] = area * data[row * columns + column + 1];
        }
        column += 2;
      }
    }
  }
  return images;
}

function assemble(nodes: SurfaceNodes, operator: SurfaceOperator): ComplexMatrix {
  const size = operator.fluxes.length;
  const matrix = complexZeros(size * nodes.harmonics, size * nodes.harmonics);
  for (const target of nodes.pieces) {
    for (const source of nodes.pieces) {
      weightedImages(nodes, target, source, operator).forEach((image, entry) => {
        const { rows, columns, data } = sumAgainstHarmonics(target.grid, asReal(image), target.degree);
        const top = Math.floor(entry / size) * nodes.harmonics + target.firstHarmonic;
        const left = (entry % size) * nodes.harmonics + source.firstHarmonic;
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

/** One component of a solution, with a column a right-hand side. */
export interface SurfaceField {
  /** A row a harmonic. */
  readonly series: ComplexMatrix;
  /** A row a node. */
  readonly values: ComplexMatrix;
}

/** Factors the operator. The result solves for right-hand sides given at the nodes, which it overwrites. */
export function factorOperator(
  nodes: SurfaceNodes,
  operator: SurfaceOperator,
): (components: readonly ComplexMatrix[]) => SurfaceField[] {
  const solve = factorLu(assemble(nodes, operator));
  return (components) => {
    const all = complexZeros(components.length * nodes.harmonics, components[0].columns);
    const fields = components.map((values, index) => {
      const series = rowsOf(all, index * nodes.harmonics, nodes.harmonics);
      scaleRows(values, nodes.weight);
      for (const { grid, degree, start, count, firstHarmonic, harmonics } of nodes.pieces) {
        sumAgainstHarmonics(grid, realRows(values, start, count), degree, realRows(series, firstHarmonic, harmonics));
      }
      return { series, values };
    });
    solve(all);
    fields.forEach(({ series, values }, index) => {
      for (const { grid, stretch, start, count, firstHarmonic, harmonics } of nodes.pieces) {
        const own = rowsOf(values, start, count);
        synthesize(grid, realRows(series, firstHarmonic, harmonics), "value", asReal(own));
        if (operator.fluxes[index])
          scaleRows(
            own,
            stretch.map((area) => 1 / area),
          );
      }
    });
    return fields;
  };
}
