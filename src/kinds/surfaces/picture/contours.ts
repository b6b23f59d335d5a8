import type { Boundary } from "../../../geometry/boundary.js";
import type { Mesh } from "../../../geometry/surface/mesh.js";
import { areaNormals } from "../../../geometry/surface/triangles.js";

/** The axes that run across and up a projection. It looks along the third. */
export type AxisPair = readonly [number, number];

/** For each vertex, where the edges lead that part triangles which face along an axis from those that do not. */
function rimEdges(mesh: Mesh, axis: number): number[][] {
  const { triangles } = mesh;
  const normals = areaNormals(mesh);
  const onward: number[][] = Array.from({ length: mesh.vertices.length / 3 }, () => []);
  // An edge between two such triangles is run both ways, and cancels.
  for (let at = 0; at < triangles.length; at++) {
    if (!(normals[at - (at % 3) + axis] > 0)) continue;
    const to = triangles[at % 3 === 2 ? at - 2 : at + 1];
    const back = onward[to].indexOf(triangles[at]);
    if (back < 0) onward[triangles[at]].push(to);
    else onward[to].copyWithin(back, back + 1).pop();
  }
  return onward;
}

/** Joins edges into closed chains, and uses them up. */
function loopsOf(onward: number[][]): number[][] {
  const loops: number[][] = [];
  for (const leaving of onward) {
    while (leaving.length > 0) {
      const loop: number[] = [];
      for (let vertex = leaving.pop(); vertex !== undefined; vertex = onward[vertex].pop()) loop.push(vertex);
      loops.push(loop);
    }
  }
  return loops;
}

/** The outline of a projection and the rims of the hollows in it. Filled by the nonzero rule, they give the shadow. */
export function contoursOf(meshes: readonly Mesh[], [across, up]: AxisPair): Boundary {
  return meshes.flatMap((mesh) =>
    loopsOf(rimEdges(mesh, 3 - across - up)).map((loop) => {
      const [x, y] = [across, up].map((axis) => loop.map((vertex) => mesh.vertices[3 * vertex + axis]));
      const { seen } = mesh;
      return { x, y, ...(seen && { seen: loop.map((vertex) => seen[vertex]) }) };
    }),
  );
}
