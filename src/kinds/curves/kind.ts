import type { Boundary } from "../../geometry/boundary.js";
import { type Curve, enclosedArea, outlineOf, storedPoints } from "../../geometry/curve.js";
import { interpolateCurve } from "../../geometry/interpolate.js";
import { isNamedShape, namedShape, shapeNames } from "../../geometry/named-shapes.js";
import { centroid, diameter, shapeError } from "../../geometry/polygon.js";
import { enclosedPoint, shapeFault } from "../../geometry/validity.js";
import type { Sketch } from "../../result/result.js";
import type { ShapeSetting } from "../../settings/settings.js";
import { antennaInside, locationOf, outlinesOf, requireGeometry } from "../../settings/shape-forms.js";
import { InputError } from "../../support/input-error.js";
import type { Inversion, ScattererKind, ShapeSummary } from "../kind.js";
import { obstacleInversion, obstacleKind } from "../obstacles/kind.js";
import type { ObstacleKind } from "../obstacles/obstacle-kind.js";
import { outlineForm } from "../obstacles/outline-form.js";
import { circles, ellipses } from "./conics.js";
import { curveGeometry } from "./geometry.js";

const SKETCH_POINTS: number = 256;

function curvesOf(shape: ShapeSetting): Curve[] {
  if (typeof shape !== "string") return outlinesOf(shape).map(interpolateCurve);
  requireGeometry(shape, "obstacle");
  if (isNamedShape(shape)) return namedShape(shape);
  throw new InputError(
    `"${shape}" is not a named shape in 2D`,
    `Use one of ${shapeNames.join(", ")}, or read a file with readShape`,
  );
}

function bodiesOf(shape: ShapeSetting, what: string, antennas: readonly (readonly number[])[]): Curve[] {
  const found = curvesOf(shape);
  const fault = shapeFault(found);
  if (fault) {
    const remedy =
      "Give separate closed curves, each by points that run once round it, equispaced in a smooth parameter";
    throw new InputError(`in ${what}, ${fault}`, remedy, locationOf(shape));
  }
  const antenna = enclosedPoint(found, antennas);
  if (antenna) throw antennaInside(antenna, what, shape);
  return found;
}

/** Points stay as they are, since a true shape may have corners. */
function boundaryOf(shape: ShapeSetting): Boundary {
  if (typeof shape === "string") return curvesOf(shape).map((curve) => outlineOf(curve, 2 * SKETCH_POINTS));
  return outlinesOf(shape).map(({ x, y }) => ({ x, y }));
}

export const curveKind: ObstacleKind<Curve> = {
  suits: ({ geometry }, dimension) => dimension === 2 && geometry === "obstacle",
  geometry: curveGeometry,
  simulationAccuracy: () => 1e-11,
  body: "curve",
  form: outlineForm,
  bases: ["auto", "general", "star", "circle", "ellipse"],
  bodiesOf,
  truthOf: (shape) => ({ truth: boundaryOf(shape) }),
  sketch(shape, { truth }): Sketch {
    const boundary = shape.map((curve) => outlineOf(curve, SKETCH_POINTS));
    return { error: truth && shapeError(boundary, truth), boundary };
  },
  summarize(shape, deviations, { truth }): ShapeSummary {
    const boundary = shape.map((curve, obstacle) => ({
      ...outlineOf(curve, storedPoints(curve)),
      sigma: deviations[obstacle],
    }));
    const obstacles = boundary.map((outline, index) => ({
      centre: centroid(outline),
      size: diameter(outline),
      area: enclosedArea(shape[index]),
    }));
    return { error: truth && shapeError(boundary, truth), obstacles, boundary };
  },
};

/** 2D obstacles with smooth boundaries. */
export const curves: ScattererKind = {
  ...obstacleKind(curveKind),
  inversion(settings, bands): Inversion {
    const conic = [circles, ellipses].find(({ name }) => name === settings.basis);
    const fixed = conic && { families: [conic], reparametrize: undefined, dentOf: undefined, girthOf: undefined };
    return obstacleInversion({ ...curveKind, geometry: { ...curveGeometry, ...fixed } }, settings, bands);
  },
};
