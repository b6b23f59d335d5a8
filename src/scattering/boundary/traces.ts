import type { ComplexMatrix } from "../../numerics/matrix.js";

/** Fields on the boundary and their normal derivatives: a row a node, a column a wave. */
export interface Traces {
  readonly value: ComplexMatrix;
  readonly flux: ComplexMatrix;
}
