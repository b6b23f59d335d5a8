import type { ComplexMatrix } from "../../numerics/matrix.js";
import { type Grid, type Piece, pieceOf } from "../boundary/grid.js";
import type { Stencil } from "../boundary/stencil.js";
import type { Nodes } from "./assemble.js";
import type { KernelName } from "./kernels.js";
import type { ElasticMedium } from "./medium.js";

export type Trace = "displacement" | "traction";

/** Fields on the boundary: two rows a node, a column a wave. */
export type ElasticTraces = Readonly<Record<Trace, ComplexMatrix>>;

/** Waves that can be sampled anywhere. */
export type Waves = (nodes: Nodes) => ElasticTraces;

/** V, K, K' and W, without a factor 2. */
export type OperatorName = "single" | "double" | "adjoint" | "hypersingular";

export type Operators = Partial<Record<OperatorName, ComplexMatrix>>;

/** Interior operators do not reach from one curve to another. */
export type BoundarySide = "exterior" | "interior";

/**
 * All in which the solvers differ. An unknown stands for the value of a trace near a node, and an equation for a
 * mean over the neighbourhood of a node, so that the integral equations are written once.
 */
export interface Discretization {
  readonly grid: Grid;
  /** What stands for the identity. */
  readonly mass: Readonly<Record<Trace, Stencil>>;
  operators(medium: ElasticMedium, side: BoundarySide, names: readonly OperatorName[]): Operators;
  /** The right sides that known waves give. */
  test(waves: Waves): ElasticTraces;
  /** Takes the unknowns of a displacement to its values at the nodes. Those of a traction are its values. */
  nodal(displacement: ComplexMatrix): ComplexMatrix;
}

export const kernelsOf = (names: readonly OperatorName[]): KernelName[] =>
  names.flatMap((name): KernelName[] => (name === "hypersingular" ? ["principal", "remainder"] : [name]));

export const reachOn =
  (grid: Grid, side: BoundarySide) =>
  (node: number): Piece =>
    side === "interior" ? pieceOf(grid, node) : { start: 0, count: grid.size };
