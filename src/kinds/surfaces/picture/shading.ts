import { indexedPng } from "../../../drawing/indexed-png.js";
import { type Box, element } from "../../../drawing/svg.js";
import type { View } from "../../../drawing/view.js";
import type { Mesh } from "../../../geometry/surface/mesh.js";
import { vertexNormals } from "../../../geometry/surface/triangles.js";

type Vector = readonly [number, number, number];

const [AZIMUTH, ELEVATION]: readonly number[] = [-55, 24].map((degrees) => (degrees * Math.PI) / 180);

/** Rightward, upward, and towards the viewer. */
export type Camera = readonly Vector[];

export const FRONT: Camera = [
  [-Math.sin(AZIMUTH), Math.cos(AZIMUTH), 0],
  [-Math.sin(ELEVATION) * Math.cos(AZIMUTH), -Math.sin(ELEVATION) * Math.sin(AZIMUTH), Math.cos(ELEVATION)],
  [Math.cos(ELEVATION) * Math.cos(AZIMUTH), Math.cos(ELEVATION) * Math.sin(AZIMUTH), Math.sin(ELEVATION)],
];
/** From the opposite corner, which shows all that `FRONT` does not of a convex body. */
export const BEHIND: Camera = FRONT.map(([x, y, z], row) => (row === 1 ? [x, y, z] : [-x, -y, -z]));
/** In the camera's frame: from above the viewer's left shoulder. */
const LIGHT: Vector = [-0.48, 0.6, 0.64];
const SHADES: number = 96;

function ramp(dark: Vector, middle: Vector, bright: Vector): number[] {
  return Array.from({ length: 3 * (SHADES + 1) }, (_, at) => {
    const share = (2 * Math.floor(at / 3)) / SHADES;
    const [from, to] = share < 1 ? [dark, middle] : [middle, bright];
    return from[at % 3] + (share < 1 ? share : share - 1) * (to[at % 3] - from[at % 3]);
  });
}

/** Blue for what the data sees, then grey for the rest. */
const palette: Uint8Array = Uint8Array.from([
  ...ramp([2, 34, 62], [0, 114, 178], [205, 234, 252]),
  ...ramp([90, 90, 90], [170, 170, 170], [228, 228, 228]),
]);

/** For each vertex its column, row, depth and shade. */
function project(mesh: Mesh, { centre, halfWidth }: View, camera: Camera, side: number): Float64Array {
  const [normals, screen] = [vertexNormals(mesh), new Float64Array((4 * mesh.vertices.length) / 3)];
  for (let at = 0, to = 0; at < normals.length; at += 3, to += 4) {
    let lit = 0;
    for (let row = 0; row < 3; row++) {
      let offset = 0;
      for (let axis = 0; axis < 3; axis++) {
        offset += camera[row][axis] * (mesh.vertices[at + axis] - centre[axis]);
        lit += LIGHT[row] * camera[row][axis] * normals[at + axis];
      }
      screen[to + row] = (side / 2) * (1 + ((row === 1 ? -1 : 1) * offset) / halfWidth);
    }
    // The light wraps round, so that the side in shadow keeps its relief.
    screen[to + 3] = 1 + (SHADES - 1) * (0.08 + 0.88 * ((1 + lit) / 2) ** 2.2);
  }
  return screen;
}

/** Gouraud's shading behind a depth buffer. */
function paint(
  { triangles, seen }: Mesh,
  s: Float64Array,
  side: number,
  pixels: Uint8Array,
  depths: Float32Array,
): void {
  for (let at = 0; at < triangles.length; at += 3) {
    const a = 4 * triangles[at];
    const b = 4 * triangles[at + 1];
    const c = 4 * triangles[at + 2];
    const area = (s[b] - s[a]) * (s[c + 1] - s[a + 1]) - (s[b + 1] - s[a + 1]) * (s[c] - s[a]);
    // Rows count downward, so a triangle that faces the viewer runs clockwise.
    if (!(area < 0)) continue;
    const [seenA, seenB, seenC] = [seen?.[a / 4] ?? 1, seen?.[b / 4] ?? 1, seen?.[c / 4] ?? 1];
    const left = Math.max(0, Math.ceil(Math.min(s[a], s[b], s[c])));
    const right = Math.min(side - 1, Math.max(s[a], s[b], s[c]));
    const bottom = Math.min(side - 1, Math.max(s[a + 1], s[b + 1], s[c + 1]));
    for (let y = Math.max(0, Math.ceil(Math.min(s[a + 1], s[b + 1], s[c + 1]))); y <= bottom; y++) {
      for (let x = left; x <= right; x++) {
        const u = ((x - s[a]) * (s[c + 1] - s[a + 1]) - (y - s[a + 1]) * (s[c] - s[a])) / area;
        const v = ((y - s[a + 1]) * (s[b] - s[a]) - (x - s[a]) * (s[b + 1] - s[a + 1])) / area;
        if (u < -1e-9 || v < -1e-9 || u + v > 1 + 1e-9) continue;
        const depth = s[a + 2] + u * (s[b + 2] - s[a + 2]) + v * (s[c + 2] - s[a + 2]);
        if (pixels[y * side + x] && depth <= depths[y * side + x]) continue;
        depths[y * side + x] = depth;
        const darkest = seenA + u * (seenB - seenA) + v * (seenC - seenA) < 0.5 ? SHADES + 1 : 0;
        pixels[y * side + x] = darkest + s[a + 3] + u * (s[b + 3] - s[a + 3]) + v * (s[c + 3] - s[a + 3]);
      }
    }
  }
}

/** The meshes, lit and seen from a corner, as an image in a square box. `density` is its pixels for one of the box. */
export function shadedImage(box: Box, view: View, meshes: readonly Mesh[], density: number, camera: Camera): string {
  const side = Math.round(density * box.width);
  const [pixels, depths] = [new Uint8Array(side * side), new Float32Array(side * side)];
  for (const mesh of meshes) paint(mesh, project(mesh, view, camera, side), side, pixels, depths);
  return element("image", {
    ...box,
    href: `data:image/png;base64,${indexedPng(pixels, side, palette).toString("base64")}`,
  });
}
