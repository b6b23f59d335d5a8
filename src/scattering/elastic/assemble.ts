import { type ComplexMatrix, complexZeros } from "../../numerics/matrix.js";
import type { Grid, Piece } from "../boundary/grid.js";
import { type KernelName, kernels } from "./kernels.js";
import type { ElasticMedium } from "./medium.js";
import { Pairs } from "./pairs.js";

/** Points with unit normals. A vector field on them has two rows a point, for its x and y. */
export type Nodes = Pick<Grid, "size" | "x" | "y" | "normalX" | "normalY">;

export interface Quadrature {
  /** The sources that a target feels. Default all. */
  reach?(target: number): Piece;
  /** Writes a singular rule's corrections for a target, one a source, over zeros. */
  correct?(target: number, corrections: Float64Array): void;
}

/** The kernels between every target and every source, without weights. */
export function assemble<Name extends KernelName>(
  medium: ElasticMedium,
  names: readonly Name[],
  targets: Nodes,
  sources: Nodes,
  { reach, correct }: Quadrature = {},
): Record<Name, ComplexMatrix> {
  const matrices = names.map(() => complexZeros(2 * targets.size, 2 * sources.size));
  const pairs = new Pairs(medium, sources.size);
  const corrections = new Float64Array(sources.size);
  const rowLength = 4 * sources.size;
  for (let i = 0; i < targets.size; i++) {
    const { start, count } = reach?.(i) ?? { start: 0, count: sources.size };
    correct?.(i, corrections.fill(0));
    pairs.targetNormal.x.fill(targets.normalX[i]);
    pairs.targetNormal.y.fill(targets.normalY[i]);
    for (let pair = 0, j = start; pair < count; pair++, j++) {
      pairs.sourceNormal.x[pair] = sources.normalX[j];
      pairs.sourceNormal.y[pair] = sources.normalY[j];
      pairs.correction[pair] = corrections[j];
      pairs.place(pair, targets.x[i] - sources.x[j], targets.y[i] - sources.y[j]);
    }
    pairs.evaluate(count);
    const upper = 2 * i * rowLength + 4 * start;
    for (const [index, name] of names.entries()) kernels[name](pairs, matrices[index].data, upper, upper + rowLength);
  }
  return Object.fromEntries(names.map((name, index) => [name, matrices[index]])) as Record<Name, ComplexMatrix>;
}
