import type { Curve } from "../../geometry/curve.js";
import { sampleCurve, sampleNormals } from "../../geometry/curve.js";
import { byArcLength, interpolateCurve, smoothed } from "../../geometry/interpolate.js";
import { curveLayout, polygonOf } from "../../geometry/validity.js";

const SAMPLES: number = 96;
const FACES: number = 12;
/** A face's half width, as a share of the way round. */
const WIDTH: number = 0.09;
const MODES: number = 9;

/** The curve with each of its faces in turn moved out, or in, by a distance. */
export function shiftedFaces(curve: Curve, distance: number): Curve[] {
  const even = interpolateCurve(byArcLength(polygonOf(smoothed(curve, MODES)), SAMPLES));
  const [points, normals] = [sampleCurve(even, SAMPLES), sampleNormals(even, SAMPLES)];
  const shifted = (face: number, by: number): Curve => {
    const bump = (at: number): number =>
      by * Math.exp(-((Math.sin(Math.PI * (at / SAMPLES - face / FACES)) / (Math.PI * WIDTH)) ** 2));
    const [x, y] = (["x", "y"] as const).map((axis) =>
      points[axis].map((value, at) => value + bump(at) * normals[axis][at]),
    );
    return smoothed(interpolateCurve({ x, y }), MODES);
  };
  return Array.from({ length: FACES }, (_, face) => [distance, -distance].map((by) => shifted(face, by)))
    .flat()
    .filter((each) => !curveLayout([each]).fault);
}
