import { circle, curveOf, sampleCurve } from "../../geometry/curve.js";
import { centroid, shapeError } from "../../geometry/polygon.js";
import {
  alongEdges,
  areaOf,
  edgesOf,
  normalsAlong,
  type Polygon,
  polygonLayout,
  storedShares,
  turnsOf,
} from "../../geometry/polygons/vertices.js";
import { displacementsAlong } from "../../geometry/variations.js";
import type { BasisFunction, Family, Geometry, Jumps } from "../../inversion/shapes/geometry.js";
import type { Matrix } from "../../numerics/matrix.js";
import { addScaled, dot } from "../../numerics/vector.js";

/** The discrete Fourier modes of so many vertices. The first two make a regular polygon of any place, size and turn. */
function vertexFunctions(count: number): BasisFunction<Polygon>[] {
  return Array.from({ length: count }, (_, i) => (i % 2 ? (i + 1) / 2 : -i / 2)).flatMap((m) =>
    [curveOf([[m, 1, 0]]), curveOf([[m, 0, 1]])].map((wave) => ({
      body: sampleCurve(wave, count),
      mode: m === 0 || m === 1 ? 0 : Math.abs(m),
    })),
  );
}

/** Any polygon. Its `modes` are its number of vertices. */
const generalPolygons: Family<Polygon> = {
  name: "general",
  label: "polygon",
  functions: vertexFunctions,
  modesOf: ({ x }) => x.length,
  approximate: ({ x, y }, count) => vertexFunctions(count).map(({ body }) => (dot(body.x, x) + dot(body.y, y)) / count),
};

/** A polygon's curvature is all in its corners, so their turns are its jumps. */
export function cornerTurns(polygon: Polygon): Jumps<Polygon> {
  const change = (variation: Polygon): number[] => {
    const moves = edgesOf(variation);
    const spins = edgesOf(polygon).map(([x, y], j) => (x * moves[j][1] - y * moves[j][0]) / (x * x + y * y));
    return spins.map((spin, j) => spin - spins[(j || spins.length) - 1]);
  };
  return { values: Float64Array.from(turnsOf(polygon)), changes: (variations) => variations.map(change) };
}

/** Simple polygons. Only those with one number of vertices can be combined. */
export const polygonGeometry: Geometry<Polygon> = {
  families: [generalPolygons],
  accuracy: { guess: 1e-2, stage: 3e-3, loosest: 1e-3, finest: 1e-7, ofNoise: 3e-2 },
  nodeLimit: 1536,
  // The most vertices that a search gives one obstacle.
  modesFor: () => 24,
  bodyOf: ({ centre: [x, y], radius }) => sampleCurve(circle(x, y, radius), 8),
  ballOf: (polygon) => ({ centre: centroid(polygon), radius: Math.sqrt(areaOf(polygon) / Math.PI) }),
  combine: (polygons, factors) =>
    polygons.reduce(
      ({ x, y }, polygon, i) => ({ x: addScaled(x, factors[i], polygon.x), y: addScaled(y, factors[i], polygon.y) }),
      { x: polygons[0].x.map(() => 0), y: polygons[0].y.map(() => 0) },
    ),
  layout: polygonLayout,
  distance: shapeError,
  jumps: cornerTurns,
  pointsOf: (polygon) => alongEdges(polygon, storedShares(polygon)),
  displacements(polygon, variations): Matrix {
    const shares = storedShares(polygon);
    return displacementsAlong(variations, normalsAlong(polygon, shares), (move) => alongEdges(move, shares));
  },
};
