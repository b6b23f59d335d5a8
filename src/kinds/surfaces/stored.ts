import type { Mesh } from "../../geometry/surface/mesh.js";
import { areaNormals, joinMeshes, toUnitLength } from "../../geometry/surface/triangles.js";
import type { StoredLayout } from "../../result/result.js";
import { damagedResult, readStored } from "../../result/validate.js";
import { InputError } from "../../support/input-error.js";
import { parseObj } from "../../support/obj.js";

export const SURFACE_FILE: string = "surface.obj";

function inThrees(values: readonly number[], prefix: string): string[] {
  return Array.from({ length: values.length / 3 }, (_, i) => prefix + values.slice(3 * i, 3 * i + 3).join(" "));
}

/** Wavefront OBJ, with an `o` group an obstacle and every digit of the vertices. */
function objText(surface: readonly Mesh[]): string {
  let first = 1;
  const groups = surface.map(({ vertices, triangles }, index) => {
    const faces = triangles.map((vertex) => first + vertex);
    first += vertices.length / 3;
    return [`o obstacle${index + 1}`, ...inThrees(vertices, "v "), ...inThrees(faces, "f ")].join("\n");
  });
  return `${groups.join("\n")}\n`;
}

/** Reads what `objText` writes. The layout holds the values at the vertices, which OBJ has no place for. */
export function readMeshes(file: string, { surface_sigma: sigma = [], surface_seen: seen = [] }: StoredLayout): Mesh[] {
  const text = readStored(file);
  if (!text.endsWith("\n")) throw damagedResult("the last line is cut off", file);
  try {
    return parseObj(text.split("\n"), file).map((mesh, i) => ({
      ...mesh,
      ...(sigma[i]?.length > 0 && { sigma: sigma[i] }),
      ...(seen[i]?.length > 0 && { seen: seen[i] }),
    }));
  } catch (error) {
    throw error instanceof InputError ? damagedResult("a vertex or a face is incomplete", file) : error;
  }
}

/** Binary STL: all obstacles in one solid. */
function stlBytes(surface: readonly Mesh[]): Uint8Array {
  const all = joinMeshes(surface);
  const [normals, count] = [toUnitLength(areaNormals(all)), all.triangles.length / 3];
  const bytes = Buffer.alloc(84 + 50 * count);
  bytes.write("unscatter surface");
  bytes.writeUInt32LE(count, 80);
  for (let face = 0; face < count; face++) {
    const corners = all.triangles.slice(3 * face, 3 * face + 3).flatMap((at) => all.vertices.slice(3 * at, 3 * at + 3));
    [...normals.subarray(3 * face, 3 * face + 3), ...corners].forEach((value, index) => {
      bytes.writeFloatLE(value, 84 + 50 * face + 4 * index);
    });
  }
  return bytes;
}

/** Legacy VTK polygonal data, with `sigma`, the obstacle's number and `seen` at each point. */
function vtkText(surface: readonly Mesh[]): string {
  const { vertices, triangles } = joinMeshes(surface);
  const [points, faces] = [vertices.length / 3, triangles.length / 3];
  const scalars = (name: string, type: string, values: readonly number[]): string[] =>
    values.length === points ? [`SCALARS ${name} ${type} 1`, "LOOKUP_TABLE default", values.join("\n")] : [];
  const [sigmas, seen] = (["sigma", "seen"] as const).map((name) => surface.flatMap((mesh) => mesh[name] ?? []));
  const numbers = surface.flatMap((mesh, index) => Array(mesh.vertices.length / 3).fill(index + 1));
  const lines = [
    ["# vtk DataFile Version 3.0", "unscatter surface", "ASCII", "DATASET POLYDATA", `POINTS ${points} double`],
    inThrees(vertices, ""),
    [`POLYGONS ${faces} ${4 * faces}`],
    inThrees(triangles, "3 "),
    [`POINT_DATA ${points}`, ...scalars("sigma", "double", sigmas), ...scalars("obstacle", "int", numbers)],
    scalars("seen", "int", seen),
  ];
  return `${lines.flat().join("\n")}\n`;
}

/** The files of a surface by name: OBJ, and those that the `mesh_formats` setting asks for. */
export function meshFiles(surface: readonly Mesh[], formats: unknown): [string, string | Uint8Array][] {
  const asked = Object.entries({ stl: stlBytes, vtk: vtkText }).filter(([format]) => [formats].flat().includes(format));
  return [
    [SURFACE_FILE, objText(surface)],
    ...asked.map(([format, write]): [string, string | Uint8Array] => [`surface.${format}`, write(surface)]),
  ];
}
