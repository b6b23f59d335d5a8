import {
  type Curve,
  circle,
  enclosedArea,
  highestMode,
  sampleCurve,
  sampleNormals,
  storedPoints,
} from "../../geometry/curve.js";
import { centroid, shapeError } from "../../geometry/polygon.js";
import { edgeLengths } from "../../geometry/polygons/vertices.js";
import { curveLayout, polygonOf } from "../../geometry/validity.js";
import { normalDisplacements } from "../../geometry/variations.js";
import type { Geometry } from "../../inversion/shapes/geometry.js";
import { clamp, largest, sum } from "../../numerics/vector.js";
import { dentOf } from "./cavities.js";
import { curvatureJumps } from "./curvature-jumps.js";
import { shiftedFaces } from "./faces.js";
import { generalCurves } from "./general.js";
import { hooksOf } from "./hooks.js";
import { evenlyParametrized, levelCurves, mergeCurves, splitCurve } from "./level-curves.js";
import { curveAlongRidge } from "./ridge.js";
import { starCurves } from "./star.js";

function combine(curves: readonly Curve[], factors: ArrayLike<number>): Curve {
  const modes = largest(curves.map(highestMode));
  const coefficients = new Float64Array(4 * modes + 2);
  for (const [index, curve] of curves.entries()) {
    const offset = 2 * (modes - highestMode(curve));
    for (let at = 0; at < curve.coefficients.length; at++)
      coefficients[offset + at] += factors[index] * curve.coefficients[at];
  }
  return { coefficients };
}

/** The radius of a circle of the same length, if that has thrice the area or more. */
function girthOf(curve: Curve): number | undefined {
  const radius = sum(edgeLengths(polygonOf(curve))) / (2 * Math.PI);
  return Math.PI * radius ** 2 > 3 * enclosedArea(curve) ? radius : undefined;
}

/** Smooth closed curves. */
export const curveGeometry: Geometry<Curve> = {
  families: [generalCurves, starCurves],
  accuracy: { guess: 1e-2, stage: 1e-3, loosest: 1e-4, finest: 1e-11, ofNoise: 3e-3 },
  nodeLimit: 1536,
  // Backscatter sees modes up to twice the size; a few more let the error bar count what the data does not see.
  modesFor: (size) => Math.ceil(clamp(2 * size + 6, 14, 64)),
  bodyOf: ({ centre: [x, y], radius }) => circle(x, y, radius),
  ballOf: (curve) => ({ centre: centroid(polygonOf(curve)), radius: Math.sqrt(enclosedArea(curve) / Math.PI) }),
  combine,
  layout: curveLayout,
  distance: (a, b) => shapeError(a.map(polygonOf), b.map(polygonOf)),
  jumps: curvatureJumps,
  displacements: (curve, variations) => normalDisplacements(variations, sampleNormals(curve, storedPoints(curve))),
  pointsOf: (curve) => sampleCurve(curve, storedPoints(curve)),
  dentOf,
  girthOf,
  merge: mergeCurves,
  split: splitCurve,
  trace: levelCurves,
  alongRidge: curveAlongRidge,
  hooksOf,
  shiftedFaces,
  reparametrize: evenlyParametrized,
};
