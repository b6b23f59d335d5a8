import type { Outline } from "../../geometry/boundary.js";
import { centroid } from "../../geometry/polygon.js";
import type { Rectangle } from "../../geometry/polygons/rectangle.js";
import { cornersOf } from "../../geometry/polygons/rectangle.js";
import {
  alongEdges,
  areaOf,
  asOutline,
  type Polygon,
  polygonFrom,
  storedShares,
  verticesOf,
} from "../../geometry/polygons/vertices.js";
import { polygonOf } from "../../geometry/validity.js";
import type { ShapeSetting } from "../../settings/settings.js";
import { outlinesFor } from "../../settings/shape-forms.js";
import { curveKind } from "../curves/kind.js";
import type { Inversion, ScattererKind } from "../kind.js";
import { obstacleKind } from "../obstacles/kind.js";
import type { ObstacleKind } from "../obstacles/obstacle-kind.js";
import { outlined } from "../obstacles/obstacle-kind.js";
import { outlineForm } from "../obstacles/outline-form.js";
import { polygonPlan } from "./find.js";
import { fromSmooth } from "./from-smooth.js";
import { polygonGeometry } from "./geometry.js";
import { rectangleGeometry, rectangleNear, rectanglePlan } from "./rectangles.js";

const storedOutline = (polygon: Polygon): Outline => asOutline(alongEdges(polygon, storedShares(polygon)));

const bodiesOf = (shape: ShapeSetting): Polygon[] => outlinesFor(shape, "polygon").map(polygonFrom);

export const polygonKind: ObstacleKind<Polygon> = {
  suits: ({ geometry }, dimension) => dimension === 2 && geometry === "polygon",
  geometry: polygonGeometry,
  body: "polygon",

  simulationAccuracy: () => 1e-9,

  bodiesOf,
  remedy: "Give separate polygons, each by its vertices in order",
  // The distance between two shapes is taken at their points, so the vertices alone would not do.
  truthOf: (shape) => ({ truth: bodiesOf(shape).map(storedOutline) }),
  ...outlined(
    asOutline,
    storedOutline,
    (polygon) => ({ centre: centroid(polygon), area: areaOf(polygon), vertices: verticesOf(polygon) }),
    storedOutline,
  ),
};

/** 2D obstacles with straight edges. */
export const polygons: ScattererKind = {
  ...obstacleKind(polygonKind),
  inversion: fromSmooth(polygonKind, polygonPlan),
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
      remedy: polygonKind.remedy,
      bodiesOf: (shape, what) =>
        (isPolygon ? bodiesOf(shape) : curveKind.bodiesOf(shape, what).map(polygonOf)).map((outline) =>
          rectangleNear(outline),
        ),
      truthOf: (isPolygon ? polygonKind : curveKind).truthOf,
      sketch: (shape, truth) => polygonKind.sketch(shape.map(cornersOf), truth),
      summarize: (shape, errorBands, truth) => polygonKind.summarize(shape.map(cornersOf), errorBands, truth),
    };
    return fromSmooth(kind, rectanglePlan)(settings, bands);
  },
};
