import { addBlock } from "../../numerics/blocks.js";
import { type Complex, scale } from "../../numerics/complex.js";
import type { ComplexMatrix } from "../../numerics/matrix.js";
import type { BoundarySide, Discretization, OperatorName, Trace } from "./discretization.js";
import type { ElasticMedium } from "./medium.js";

/** A multiple of the part of one identity that acts on one trace, and the block of a system that it goes to. */
export interface IdentityPart {
  readonly identity: Trace;
  readonly of: Trace;
  readonly factor: Complex;
  /** Block row and block column; a block has two rows a node. Default (0, 0). */
  readonly block?: readonly [number, number];
}

const PARTS: Readonly<Record<Trace, Readonly<Record<Trace, readonly [OperatorName, number]>>>> = {
  displacement: { displacement: ["double", -1], traction: ["single", 1] },
  traction: { displacement: ["hypersingular", 1], traction: ["adjoint", 1] },
};

/**
 * Adds parts of Betti's identities u/2 + sign (V t - K u) and t/2 + sign (W u + K' t). Outside, the sign is + and
 * they give the traces of the incident wave; inside, it is - and they vanish.
 */
export function addIdentities(
  matrix: ComplexMatrix,
  discretization: Discretization,
  medium: ElasticMedium,
  side: BoundarySide,
  parts: readonly IdentityPart[],
): void {
  const { grid, mass } = discretization;
  const names = new Set(parts.map(({ identity, of }) => PARTS[identity][of][0]));
  const operators = discretization.operators(medium, side, [...names]);
  for (const { identity, of, factor, block = [0, 0] } of parts) {
    const [name, sign] = PARTS[identity][of];
    const [row, column] = block.map((index) => 2 * grid.size * index);
    addBlock(matrix, row, column, scale(factor, side === "exterior" ? sign : -sign), operators[name] as ComplexMatrix);
    if (identity !== of) continue;
    for (let i = 0; i < 2 * grid.size; i++) {
      for (const [node, weight] of mass[of](i >> 1)) {
        const at = 2 * ((row + i) * matrix.columns + column + 2 * node + (i & 1));
        matrix.data[at] += (weight * factor.re) / 2;
        matrix.data[at + 1] += (weight * factor.im) / 2;
      }
    }
  }
}
