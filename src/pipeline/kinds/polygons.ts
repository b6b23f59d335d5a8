import type { Outline } from "../../geometry/boundary.js";
import { centroid, diameter, shapeError } from "../../geometry/polygon.js";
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
import { findPolygons } from "../../inversion/bodies/polygons/find.js";
import { polygonSpace } from "../../inversion/bodies/polygons/space.js";
import type { ForwardModel } from "../../scattering/model.js";
import { InputError } from "../../support/input-error.js";
import type { ShapeSetting } from "../settings/settings.js";
import { fromSmooth } from "./from-smooth.js";
import type { Portrait, ScattererKind, Sketch } from "./kind.js";
import { type ObstacleKind, obstacleKind } from "./obstacles.js";
import { antennaInside, locationOf, outlinesFor } from "./shape-forms.js";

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
  space: polygonSpace,
  serves: (model) => model.createOnPolygons !== undefined,
  simulationAccuracy: () => 1e-9,
  forwardModel(model, parameters): ForwardModel<Polygon> {
    if (model.createOnPolygons) return model.createOnPolygons(parameters);
    const remedy = "Choose an acoustic model, conductor or dielectric; or fit a smooth obstacle";
    throw new InputError(`the model ${model.name} has no solver for corners`, remedy);
  },
  bodiesOf,
  // The distance between two shapes is taken at their points, so the vertices alone would not do.
  truthOf: (shape) => ({ truth: outlinesFor(shape, "polygon").map(polygonFrom).map(storedOutline) }),
  sketch: (shape, { truth }): Sketch => ({
    error: truth && shapeError(shape.map(storedOutline), truth),
    boundary: shape.map(asOutline),
  }),
  portray(shape, deviations, { truth }): Portrait {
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
export const polygons: ScattererKind = { ...obstacleKind(polygonKind), solver: fromSmooth(polygonKind, findPolygons) };
