import { type ComplexMatrix, complexZeros } from "../../numerics/matrix.js";
import type { Nodes } from "./assemble.js";

/** A direction at each node: the outward normal, or the counter-clockwise tangent. */
export type FrameAxis = "normal" | "tangent";

function axisAt({ normalX, normalY }: Nodes, axis: FrameAxis, node: number): readonly [number, number] {
  return axis === "normal" ? [normalX[node], normalY[node]] : [-normalY[node], normalX[node]];
}

/** One component of vector fields: a row a node. */
export function along(nodes: Nodes, axis: FrameAxis, vectors: ComplexMatrix): ComplexMatrix {
  const result = complexZeros(nodes.size, vectors.columns);
  const [to, from, length] = [result.data, vectors.data, 2 * vectors.columns];
  for (let node = 0; node < nodes.size; node++) {
    const [x, y] = axisAt(nodes, axis, node);
    for (let at = node * length, upper = 2 * at; at < (node + 1) * length; at++, upper++) {
      to[at] = x * from[upper] + y * from[upper + length];
    }
  }
  return result;
}

/** The vector fields that have these components along the axis, and no other. */
export function directed(nodes: Nodes, axis: FrameAxis, components: ComplexMatrix): ComplexMatrix {
  const result = complexZeros(2 * nodes.size, components.columns);
  const [to, from, length] = [result.data, components.data, 2 * components.columns];
  for (let node = 0; node < nodes.size; node++) {
    const [x, y] = axisAt(nodes, axis, node);
    for (let at = node * length, upper = 2 * at; at < (node + 1) * length; at++, upper++) {
      to[upper] = x * from[at];
      to[upper + length] = y * from[at];
    }
  }
  return result;
}
