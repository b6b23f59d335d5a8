import {
  cornerMoves,
  cornersOf,
  type Rectangle,
  rectangleAt,
  tightestAngle,
} from "../../geometry/polygons/rectangle.js";
import type { Polygon } from "../../geometry/polygons/vertices.js";
import { polygonLayout } from "../../geometry/polygons/vertices.js";
import type { Plan, Proposals, Searching } from "../../inversion/search/plan.js";
import { routePlan } from "../../inversion/search/plans.js";
import { axisDegrees } from "../../inversion/shapes/dimensions.js";
import type { Family, Geometry } from "../../inversion/shapes/geometry.js";
import { sum } from "../../numerics/vector.js";
import type { SmoothSearch } from "./from-smooth.js";
import { cornerTurns, polygonGeometry } from "./geometry.js";

const UNITS: readonly Rectangle[] = [
  [1, 0, 0, 0, 0],
  [0, 1, 0, 0, 0],
  [0, 0, 1, 0, 0],
  [0, 0, 0, 1, 0],
  [0, 0, 0, 0, 1],
];

const rectangles: Family<Rectangle> = {
  name: "rectangle",
  label: "rectangle",
  functions: () => UNITS.map((body) => ({ body, mode: 0 })),
  approximate: (rectangle) => [...rectangle],
  dimensions([, , x, y, across]): Record<string, number> {
    const along = Math.hypot(x, y);
    return {
      length: 2 * Math.max(along, across),
      width: 2 * Math.min(along, across),
      angle_deg: axisDegrees(Math.atan2(y, x) + (along < across ? Math.PI / 2 : 0)),
    };
  },
};

const movesOf = (rectangle: Rectangle, variations: readonly Rectangle[]): Polygon[] =>
  variations.map((variation) => cornerMoves(rectangle, variation));

export const rectangleGeometry: Geometry<Rectangle> = {
  accuracy: polygonGeometry.accuracy,
  nodeLimit: polygonGeometry.nodeLimit,
  modesFor: () => 0,
  families: [rectangles],
  bodyOf: ({ centre: [x, y], radius }) => [x, y, radius, 0, radius],
  ballOf: (rectangle) => polygonGeometry.ballOf(cornersOf(rectangle)),
  combine(bodies, factors): Rectangle {
    const at = (index: number): number => sum(bodies.map((body, i) => factors[i] * body[index]));
    return [at(0), at(1), at(2), at(3), at(4)];
  },
  layout: (shape) => polygonLayout(shape.map(cornersOf)),
  distance: (a, b) => polygonGeometry.distance(a.map(cornersOf), b.map(cornersOf)),
  // Its corners stay right angles.
  jumps: (rectangle) => ({ ...cornerTurns(cornersOf(rectangle)), changes: (variations) => variations.map(() => []) }),
  displacements: (rectangle, variations) =>
    polygonGeometry.displacements(cornersOf(rectangle), movesOf(rectangle, variations)),
};

/** The rectangle that is closest to an outline, or one that is turned from it. */
export const rectangleNear = (outline: Polygon, turn: number = 0): Rectangle =>
  rectangleAt(outline, tightestAngle(outline) + turn).rectangle;

/** Fits rectangles from a smooth reconstruction. A rounded square shows no direction, so a stalled fit is turned. */
export function rectanglePlan(smooth: SmoothSearch<Rectangle>): Plan<Rectangle> {
  function* nearSmooth(search: Searching<Rectangle>): Proposals<Rectangle> {
    const { outlines, startAt } = yield* smooth(search, rectangleNear);
    for (const turn of [0, Math.PI / 4])
      yield {
        scene: startAt(outlines.map((outline) => rectangleNear(outline, turn))),
        fittedUpTo: Infinity,
        isInsistent: true,
        racesNext: true,
      };
  }
  return routePlan([nearSmooth]);
}
