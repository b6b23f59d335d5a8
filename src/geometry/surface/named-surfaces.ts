import { leadingName, type ShapeTerm, shapeTerms } from "../shape-terms.js";
import { type Surface, sphere, surfaceOf, trimmed, type Vector3 } from "./surface.js";

type SphereMap = (x: number, y: number, z: number) => Vector3;

const { cos, sin, sqrt, PI } = Math;

const radial =
  (radius: (theta: number, phi: number) => number): SphereMap =>
  (x, y, z) => {
    const r = radius(Math.acos(z), Math.atan2(y, x));
    return [r * x, r * y, r * z];
  };

/** Each map, with a degree at which its series has reached round-off. */
const maps: Readonly<Record<string, readonly [SphereMap, number]>> = {
  sphere: [(x, y, z) => [x, y, z], 1],
  ellipsoid: [(x, y, z) => [x, 0.75 * y, 0.5 * z], 1],
  // These four as in Cheng, Dong and Zhao.
  cushion: [radial((theta, phi) => sqrt(0.3 + 0.1 * (cos(2 * phi) - 1) * (cos(4 * theta) - 1))), 80],
  "pinched-ball": [radial((theta, phi) => sqrt(0.3 + 0.12 * cos(2 * phi) * (cos(2 * theta) - 1))), 80],
  bean: [
    (x, y, z) => [
      0.7 * sqrt(1 - 0.1 * cos(PI * z)) * x,
      0.7 * (sqrt(1 - 0.4 * cos(PI * z)) * y + 0.3 * cos(PI * z)),
      0.7 * z,
    ],
    60,
  ],
  "wavy-ball": [
    radial(
      (theta, phi) =>
        0.6 * (1 + 0.3 * sin(7 * theta) * cos(phi) + 0.2 * sin(3 * theta) ** 2 * sin(2 * phi) + 0.1 * cos(theta)),
    ),
    8,
  ],
};

export const surfaceNames: readonly string[] = Object.keys(maps);

/** Whether the text means a named surface, well formed or not, rather than a file. */
export const isNamedSurface = (text: string): boolean => surfaceNames.includes(leadingName(text));

function namedSurface({ name, size, centre }: ShapeTerm): Surface {
  const coefficients = trimmed(surfaceOf(...maps[name]), 1e-13).coefficients.map((value) => size * value);
  sphere(centre, 0).coefficients.forEach((shift, at) => {
    coefficients[at] += shift;
  });
  return { coefficients };
}

/** The surfaces of `NAME[:SCALE][@X,Y,Z]`, or of several such joined by `+`. */
export function namedSurfaces(text: string): Surface[] {
  return shapeTerms(text, surfaceNames, 3).map(namedSurface);
}
