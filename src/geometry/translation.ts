import { sum } from "../numerics/vector.js";
import type { Boundary } from "./boundary.js";
import type { Medium } from "./medium/medium.js";
import { meshSolid } from "./surface/measures.js";
import type { Mesh } from "./surface/mesh.js";

// Centroids of whole scatterers, and moves of them, for comparing shapes wherever they lie.

type Mass = readonly [weight: number, place: readonly number[]];

function centreOfMass(masses: readonly Mass[]): number[] {
  const total = sum(masses.map(([weight]) => weight)) || 1;
  return masses[0][1].map((_, axis) => sum(masses.map(([weight, place]) => weight * place[axis])) / total);
}

/** By arc length, since a crack has no area. */
export function boundaryCentroid(boundary: Boundary): number[] {
  const edgesOf = ({ x, y, open }: Boundary[number]): Mass[] =>
    x.slice(open ? 1 : 0).map((_, from) => {
      const to = (from + 1) % x.length;
      return [Math.hypot(x[to] - x[from], y[to] - y[from]), [(x[from] + x[to]) / 2, (y[from] + y[to]) / 2]];
    });
  return centreOfMass(boundary.flatMap(edgesOf));
}

export const meshesCentroid = (meshes: readonly Mesh[]): number[] =>
  centreOfMass(meshes.map(meshSolid).map(({ volume, centroid }) => [Math.abs(volume), centroid]));

const SIDE: number = 96;

/** By the squared contrast, in which the ripples of an image count for little. */
export function mediumCentroid({ radius, contrast }: Medium): number[] {
  const axis = Array.from({ length: SIDE }, (_, at) => radius * ((2 * at + 1) / SIDE - 1));
  const massAt = (x: number, y: number): Mass => {
    const { re, im } = contrast(x, y);
    return [re ** 2 + im ** 2, [x, y]];
  };
  return centreOfMass(axis.flatMap((x) => axis.map((y) => massAt(x, y))));
}

export const shiftBetween = (from: readonly number[], to: readonly number[]): number[] =>
  to.map((value, axis) => value - from[axis]);

export const shiftedBoundary = (boundary: Boundary, by?: readonly number[]): Boundary =>
  by
    ? boundary.map((outline) => ({
        ...outline,
        x: outline.x.map((x) => x + by[0]),
        y: outline.y.map((y) => y + by[1]),
      }))
    : boundary;

export const shiftedMeshes = (meshes: readonly Mesh[], by?: readonly number[]): readonly Mesh[] =>
  by ? meshes.map((mesh) => ({ ...mesh, vertices: mesh.vertices.map((value, at) => value + by[at % 3]) })) : meshes;
