import { whole } from "../../numerics/kernels/kernels.js";
import type { Matrix } from "../../numerics/matrix.js";
import { realProduct } from "../../numerics/product.js";
import { degreeAt, harmonicsAt } from "../../numerics/sphere/harmonics.js";
import { remember } from "../../support/remember.js";
import { type Surface, seriesOf } from "./surface.js";

/** One obstacle's closed surface, as triangles. */
export interface Mesh {
  /** x, y and z of each vertex in turn. */
  readonly vertices: readonly number[];
  /** Three vertices a triangle, counted from 0 and counter-clockwise from outside. */
  readonly triangles: readonly number[];
  /** One standard deviation along the normal, at each vertex. */
  readonly sigma?: readonly number[];
  /** At each vertex: 1 where the data fixes the surface, 0 where only the prior does. */
  readonly seen?: readonly number[];
}

/** Of the mesh that a result holds: 2562 vertices. */
export const STORED_CUTS: number = 16;

/** Two poles and two rings of five. */
function icosahedron(): { corners: number[][]; faces: number[][] } {
  const ring = Array.from({ length: 10 }, (_, i) =>
    [2 * Math.cos((i * Math.PI) / 5), 2 * Math.sin((i * Math.PI) / 5), i % 2 ? -1 : 1].map((x) => x / Math.sqrt(5)),
  );
  const faces = ring.flatMap((_, i) =>
    [
      [i, (i + 1) % 10, (i + 2) % 10],
      [i, (i + 2) % 10, 10 + (i % 2)],
    ].map((face) => (i % 2 ? face.reverse() : face)),
  );
  return { corners: [...ring, [0, 0, 1], [0, 0, -1]], faces };
}

/** The unit sphere, from an icosahedron with each edge cut into so many parts: 10 cuts^2 + 2 vertices. */
export const geodesicSphere: (cuts: number) => Mesh = remember(8, (cuts: number) => {
  const { corners, faces } = icosahedron();
  const [vertices, triangles]: number[][] = [[], []];
  const numbers = new Map<number, number>();
  for (const [a, b, c] of faces) {
    const vertex = (i: number, j: number): number => {
      const [x, y, z] = [0, 1, 2].map(
        (axis) => (cuts - i - j) * corners[a][axis] + i * corners[b][axis] + j * corners[c][axis],
      );
      // Faces that share a vertex give it the same shares of the same corners.
      const key = [
        [a, cuts - i - j],
        [b, i],
        [c, j],
      ]
        .map(([corner, share]) => share && 12 * share + corner)
        .sort((p, q) => p - q)
        .reduce((joined, digit) => 12 * (cuts + 1) * joined + digit);
      if (!numbers.has(key)) {
        const length = Math.sqrt(x * x + y * y + z * z);
        numbers.set(key, numbers.size);
        vertices.push(x / length, y / length, z / length);
      }
      return numbers.get(key) as number;
    };
    const rows = Array.from({ length: cuts + 1 }, (_, i) =>
      Array.from({ length: cuts + 1 - i }, (_, j) => vertex(i, j)),
    );
    for (let i = 0; i < cuts; i++) {
      for (let j = 0; i + j < cuts; j++) {
        triangles.push(rows[i][j], rows[i + 1][j], rows[i][j + 1]);
        if (i + j + 1 < cuts) triangles.push(rows[i + 1][j], rows[i + 1][j + 1], rows[i][j + 1]);
      }
    }
  }
  return { vertices, triangles };
});

const harmonicsOnSphere = (cuts: number, degree: number): Matrix => harmonicsAt(degree, geodesicSphere(cuts).vertices);
const keptHarmonics: typeof harmonicsOnSphere = remember(4, harmonicsOnSphere);
/** Tables of more entries are not worth keeping. */
const KEPT_ENTRIES: number = 2e6;

/** The values of series (the columns) at the vertices of `geodesicSphere` (the rows). */
export function atVertices(series: Matrix, cuts: number): Matrix {
  const table = 10 * cuts ** 2 * series.rows > KEPT_ENTRIES ? harmonicsOnSphere : keptHarmonics;
  return realProduct(whole(table(cuts, degreeAt(series.rows - 1))), whole(series));
}

/** The image of `geodesicSphere`. */
export function meshOf(surface: Surface, cuts: number): Mesh {
  return { vertices: Array.from(atVertices(seriesOf(surface), cuts).data), triangles: geodesicSphere(cuts).triangles };
}
