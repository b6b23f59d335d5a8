import type { Triangulation } from "../../geometry/triangulation.js";
import { type Complex, complex, scale } from "../../numerics/complex.js";
import { addEntry, type SymmetricMatrix } from "../../numerics/sparse/symmetric-matrix.js";
import { dot } from "../../numerics/vector.js";

/** A triangle with the gradient of each vertex's hat function. */
export interface Triangle {
  readonly vertices: readonly number[];
  readonly area: number;
  readonly gradients: readonly (readonly number[])[];
}

export function elementOf({ x, y }: Triangulation, vertices: readonly number[]): Triangle {
  const [a, b, c] = vertices;
  const twice = (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]);
  const gradients = vertices.map((_, i) => {
    const [next, last] = [vertices[(i + 1) % 3], vertices[(i + 2) % 3]];
    return [(y[next] - y[last]) / twice, (x[last] - x[next]) / twice];
  });
  return { vertices, area: Math.abs(twice) / 2, gradients };
}

/** The mean of the consistent and the lumped mass, over the area: their phase errors cancel on a regular mesh. */
export const massShare = (i: number, j: number): number => (i === j ? 1 / 4 : 1 / 24);

/** Adds the form grad u.grad v - k^2 u v. */
export function addHelmholtz(matrix: SymmetricMatrix, { vertices, area, gradients }: Triangle, k: number): void {
  for (let i = 0; i < 3; i++) {
    for (let j = 0; j < 3; j++) {
      const form = dot(gradients[i], gradients[j]) - k * k * massShare(i, j);
      addEntry(matrix, vertices[i], vertices[j], complex(area * form));
    }
  }
}

/** Adds a factor times the integral of u v round a loop of vertices, by the trapezoid rule. */
export function addLoopMass(
  matrix: SymmetricMatrix,
  { x, y }: Triangulation,
  loop: readonly number[],
  factor: Complex,
): void {
  for (const [i, a] of loop.entries()) {
    const b = loop[(i + 1) % loop.length];
    for (const end of [a, b]) addEntry(matrix, end, end, scale(factor, Math.hypot(x[b] - x[a], y[b] - y[a]) / 2));
  }
}

/** Makes an unknown zero, and takes it out of the other equations. */
export function holdAtZero(matrix: SymmetricMatrix, unknown: number): void {
  for (const other of matrix[unknown].keys()) if (other !== unknown) matrix[other].delete(unknown);
  matrix[unknown].clear();
  matrix[unknown].set(unknown, complex(1));
}
