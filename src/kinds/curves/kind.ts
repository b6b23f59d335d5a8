import type { Boundary } from "../../geometry/boundary.js";
import { type Curve, enclosedArea, outlineOf, storedPoints } from "../../geometry/curve.js";
import { interpolateCurve } from "../../geometry/interpolate.js";
import { isNamedShape, namedShape, shapeNames } from "../../geometry/named-shapes.js";
import { centroid } from "../../geometry/polygon.js";
import type { ShapeSetting } from "../../settings/settings.js";
import { outlinesOf, requireGeometry } from "../../settings/shape-forms.js";
import { InputError } from "../../support/input-error.js";
import type { Inversion, ScattererKind } from "../kind.js";
import { obstacleInversion, obstacleKind } from "../obstacles/kind.js";
import type { ObstacleKind } from "../obstacles/obstacle-kind.js";
import { outlined } from "../obstacles/obstacle-kind.js";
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

  bases: ["auto", "general", "star", "circle", "ellipse"],
  bodiesOf: curvesOf,
  remedy:
    "Give closed curves that lie apart or one inside another, each by points that run once round it, equispaced in a smooth parameter",
  truthOf: (shape) => ({ truth: boundaryOf(shape) }),
  ...outlined<Curve>(
    (curve) => outlineOf(curve, SKETCH_POINTS),
    (curve) => outlineOf(curve, storedPoints(curve)),
    (curve, outline) => ({ centre: centroid(outline), area: enclosedArea(curve) }),
  ),
};

/** 2D obstacles with smooth boundaries. */
export const curves: ScattererKind = {
  ...obstacleKind(curveKind),
  inversion(settings, bands): Inversion {
    const conic = [circles, ellipses].find(({ name }) => name === settings.basis);
    const fixed = conic && {
      families: [conic],
      reparametrize: undefined,
      dentOf: undefined,
      hooksOf: undefined,
      shiftedFaces: undefined,
      girthOf: undefined,
    };
    return obstacleInversion({ ...curveKind, geometry: { ...curveGeometry, ...fixed } }, settings, bands);
  },
};
