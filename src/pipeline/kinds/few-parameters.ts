import type { Curve } from "../../geometry/curve.js";
import { cornersOf, type Rectangle } from "../../geometry/polygons/rectangle.js";
import { polygonOf } from "../../geometry/validity.js";
import { circles, ellipses } from "../../inversion/bodies/curves/conics.js";
import { findRectangles, rectangleNear, rectangleSpace } from "../../inversion/bodies/polygons/rectangles.js";
import type { Family } from "../../inversion/bodies/space.js";
import { rectangleModel } from "../../scattering/polygons/rectangle-model.js";
import { InputError } from "../../support/input-error.js";
import type { ResolvedSettings } from "../settings/settings.js";
import { curveKind } from "./curves.js";
import { fromSmooth } from "./from-smooth.js";
import type { Bands, ScattererKind, Solver } from "./kind.js";
import { type ObstacleKind, obstacleKind } from "./obstacles.js";
import { polygonKind } from "./polygons.js";

function conic(family: Family<Curve>): ScattererKind["solver"] {
  const space = {
    ...curveKind.space,
    families: [family],
    reparametrize: undefined,
    dentOf: undefined,
    girthOf: undefined,
  };
  return (settings, bands) => ({
    ...obstacleKind({ ...curveKind, space }).solver(settings, bands),
    freezes: false,
    hasAuxiliarySources: false,
  });
}

/** The truth and the first guess are read as the geometry says. */
function rectangles(settings: ResolvedSettings, bands: Bands): Solver {
  const isPolygon = settings.geometry === "polygon";
  const kind: ObstacleKind<Rectangle> = {
    suits: polygonKind.suits,
    space: rectangleSpace,
    serves: polygonKind.serves,
    simulationAccuracy: polygonKind.simulationAccuracy,
    forwardModel: (model, parameters) => rectangleModel(polygonKind.forwardModel(model, parameters)),
    bodiesOf: (...given) =>
      (isPolygon ? polygonKind.bodiesOf(...given) : curveKind.bodiesOf(...given).map(polygonOf)).map((outline) =>
        rectangleNear(outline),
      ),
    truthOf: (isPolygon ? polygonKind : curveKind).truthOf,
    sketch: (shape, truth) => polygonKind.sketch(shape.map(cornersOf), truth),
    portray: (shape, deviations, truth) => polygonKind.portray(shape.map(cornersOf), deviations, truth),
  };
  return fromSmooth(kind, findRectangles)(settings, bands);
}

const SOLVERS: Readonly<Record<string, ScattererKind["solver"]>> = {
  circle: conic(circles),
  ellipse: conic(ellipses),
  rectangle: rectangles,
};

/** The kind's own solver, or that of a basis with few parameters. Refuses a basis that the geometry does not have. */
export function solverWithBasis(kind: ScattererKind): ScattererKind["solver"] {
  return (settings, bands) => {
    const { basis = "auto", geometry } = settings;
    const { dimension } = bands[0].experiment;
    const own = {
      obstacle: ["star", ...(dimension === 2 ? Object.keys(SOLVERS) : [])],
      polygon: ["rectangle"],
      crack: [],
      aperture: [],
    };
    const known = ["auto", "general", ...own[geometry]];
    if (known.includes(basis)) return (SOLVERS[basis] ?? kind.solver)(settings, bands);
    throw new InputError(
      `the geometry ${geometry} has no basis ${basis} in ${dimension}D`,
      `Use one of ${known.join(", ")}`,
    );
  };
}
