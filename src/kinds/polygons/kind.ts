import type { Outline } from "../../geometry/boundary.js";
import { centroid, diameter, shapeError } from "../../geometry/polygon.js";
import type { Rectangle } from "../../geometry/polygons/rectangle.js";
import { cornersOf } from "../../geometry/polygons/rectangle.js";
import {
  alongEdges,
  areaOf,
  asOutline,
  type Polygon,
  pointInPolygon,
  polygonFault,
  polygonFrom,
  storedShares,
  verticesOf,
} from "../../geometry/polygons/vertices.js";
import { polygonOf } from "../../geometry/validity.js";
import type { Sketch } from "../../result/result.js";
import type { ShapeSetting } from "../../settings/settings.js";
import { antennaInside, locationOf, outlinesFor } from "../../settings/shape-forms.js";
import { InputError } from "../../support/input-error.js";
import { curveKind } from "../curves/kind.js";
import type { Inversion, ScattererKind, ShapeSummary } from "../kind.js";
import { obstacleKind } from "../obstacles/kind.js";
import type { ObstacleKind } from "../obstacles/obstacle-kind.js";
import { outlineForm } from "../obstacles/outline-form.js";
import { findPolygons } from "./find.js";
import { fromSmooth } from "./from-smooth.js";
import { polygonGeometry } from "./geometry.js";
import { findRectangles, rectangleGeometry, rectangleNear } from "./rectangles.js";

const storedOutline = (polygon: Polygon): Outline => asOutline(alongEdges(polygon, storedShares(polygon)));

function bodiesOf(shape: ShapeSetting, what: string, antennas: readonly (readonly number[])[]): Polygon[] {
  const found = outlinesFor(shape, "polygon").map(polygonFrom);
  const fault = polygonFault(found);
  if (fault) {
    throw new InputError(
      `in ${what}, ${fault}`,
      "Give separate polygons, each by its vertices in order",
      locationOf(shape),
    );
  }
  const antenna = pointInPolygon(found, antennas);
  if (antenna) throw antennaInside(antenna, what, shape);
  return found;
}

export const polygonKind: ObstacleKind<Polygon> = {
  suits: ({ geometry }, dimension) => dimension === 2 && geometry === "polygon",
  geometry: polygonGeometry,
  body: "polygon",
  form: outlineForm,
  simulationAccuracy: () => 1e-9,

  bodiesOf,
  // The distance between two shapes is taken at their points, so the vertices alone would not do.
  truthOf: (shape) => ({ truth: outlinesFor(shape, "polygon").map(polygonFrom).map(storedOutline) }),
  sketch: (shape, { truth }): Sketch => ({
    error: truth && shapeError(shape.map(storedOutline), truth),
    boundary: shape.map(asOutline),
  }),
  summarize(shape, deviations, { truth }): ShapeSummary {
    const boundary = shape.map((polygon, index) => ({ ...storedOutline(polygon), sigma: deviations[index] }));
    const obstacles = shape.map((polygon) => ({
      centre: centroid(polygon),
      size: diameter(polygon),
      area: areaOf(polygon),
      vertices: verticesOf(polygon),
    }));
    return { error: truth && shapeError(boundary, truth), obstacles, boundary };
  },
};

/** 2D obstacles with straight edges. */
export const polygons: ScattererKind = {
  ...obstacleKind(polygonKind),
  inversion: fromSmooth(polygonKind, findPolygons),
};

/** Rectangles, whose truth and first guess are read as the geometry says. */
export const rectangles: ScattererKind = {
  ...polygons,
  bases: ["rectangle"],
  suits: (...given) => polygonKind.suits(...given) || curveKind.suits(...given),
  inversion(settings, bands): Inversion {
    const isPolygon = settings.geometry === "polygon";
    const kind: ObstacleKind<Rectangle> = {
      suits: rectangles.suits,
      form: outlineForm,
      geometry: rectangleGeometry,
      body: "rectangle",
      simulationAccuracy: polygonKind.simulationAccuracy,
      bodiesOf: (...given) =>
        (isPolygon ? bodiesOf(...given) : curveKind.bodiesOf(...given).map(polygonOf)).map((outline) =>
          rectangleNear(outline),
        ),
      truthOf: (isPolygon ? polygonKind : curveKind).truthOf,
      sketch: (shape, truth) => polygonKind.sketch(shape.map(cornersOf), truth),
      summarize: (shape, deviations, truth) => polygonKind.summarize(shape.map(cornersOf), deviations, truth),
    };
    return fromSmooth(kind, findRectangles)(settings, bands);
  },
};
