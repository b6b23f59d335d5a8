import type { Points } from "../../geometry/curve.js";
import { distanceTo, gapBetween } from "../../geometry/polygon.js";
import {
  alongEdges,
  edgeLengths,
  edgeOf,
  edgesOf,
  type Polygon,
  polygonThrough,
} from "../../geometry/polygons/vertices.js";
import { antennasOf } from "../../measurements/antennas.js";
import type { Experiment } from "../../measurements/survey.js";
import { clamp, largest, sum } from "../../numerics/vector.js";
import { type Grid, gridThrough } from "../boundary/grid.js";
import { withinLimit } from "../boundary/node-counts.js";
import type { Resolution } from "../model.js";
import { substitution } from "./substitution.js";
import type { EdgeMotion } from "./weak-forms.js";

/** The most nodes that all corners together get for their own sake. */
const CORNER_NODES: number = 1600;

/** From an edge to the nearest antenna, or to the nearest edge that is not its neighbour. */
function clearance(shape: readonly Polygon[], polygon: Polygon, edge: number, antennas: readonly number[][]): number {
  const segment = edgeOf(polygon, edge);
  const apart = (j: number): boolean => (j - edge + 1 + polygon.x.length) % polygon.x.length > 2;
  const gaps = shape.flatMap((other) =>
    Array.from(other.x, (_, j) => (other !== polygon || apart(j) ? gapBetween(segment, edgeOf(other, j)) : Infinity)),
  );
  return antennas.reduce((least, [x, y]) => Math.min(least, distanceTo(segment, x, y)), Math.min(...gaps));
}

/** The even number of nodes on each edge of each polygon. The constants were fitted to the errors of predictions. */
function edgeCounts(shape: readonly Polygon[], experiment: Experiment, k: number, resolution: Resolution): number[][] {
  const { accuracy, refinement = 1 } = resolution;
  const folds = -Math.log(accuracy);
  const forCorners = clamp(0.15 * folds ** 2.28, 6, Math.max(6, CORNER_NODES / sum(shape.map(({ x }) => x.length))));
  const antennas = antennasOf(experiment);
  const counts = shape.map((polygon) =>
    edgeLengths(polygon).map((length, edge) => {
      // In the middle of an edge the nodes are twice as far apart as on average.
      const speed = length / Math.PI;
      const forGaps = (0.8 * folds * speed) / clearance(shape, polygon, edge, antennas);
      return 2 * Math.ceil((refinement * Math.hypot(forCorners, (3 + folds / 8) * k * speed, forGaps)) / 2);
    }),
  );
  withinLimit(counts.flat(), resolution);
  return counts;
}

/** The share of the way along each edge at each node, and its first three derivatives by the polygon's parameter. */
function gradings(polygon: Polygon, counts: readonly number[], order: number, nearest: number): number[][][] {
  const extent = largest([...polygon.x, ...polygon.y].map(Math.abs));
  const jets = edgeLengths(polygon).map((length, edge) => {
    const count = counts[edge];
    const grading = clamp(Math.log((nearest * extent) / length) / Math.log(1 / count), 2, order);
    return Array.from({ length: count }, (_, j) => substitution((2 * Math.PI * (j + 0.5)) / count, grading));
  });
  return [0, 1, 2, 3].map((derivative) =>
    jets.map((ofEdge) =>
      ofEdge.map((jet) => (jet[derivative] * (sum(counts) / ofEdge.length) ** derivative) / (2 * Math.PI)),
    ),
  );
}

/** A grid on polygons, and how a variation of one polygon's vertices moves it. */
export interface GradedMesh {
  readonly grid: Grid;
  motionOf(obstacle: number, variation: Polygon): EdgeMotion;
}

/**
 * Nodes that crowd towards both ends of every edge, so that the trapezoid rule keeps a high order (Kress 1990).
 * None is closer to its corner than about `nearest` times the size of the coordinates.
 */
export function gradedMesh(
  shape: readonly Polygon[],
  experiment: Experiment,
  k: number,
  resolution: Resolution,
  nearest: number,
): GradedMesh {
  const order = clamp(1.2 - 0.27 * Math.log(resolution.accuracy), 3, 7);
  const graded = edgeCounts(shape, experiment, k, resolution).map((counts, i) =>
    gradings(shape[i], counts, order, nearest),
  );
  const edgesTimes = (polygon: Polygon, factors: readonly number[][]): Points =>
    polygonThrough(edgesOf(polygon).flatMap(([x, y], edge) => factors[edge].map((factor) => [factor * x, factor * y])));
  const grid = gridThrough(
    graded.map(([shares, ...rates], i) => [
      alongEdges(shape[i], shares),
      ...rates.map((rate) => edgesTimes(shape[i], rate)),
    ]),
  );
  const onGrid = (obstacle: number, points: Points): Points => {
    const [x, y] = [new Float64Array(grid.size), new Float64Array(grid.size)];
    x.set(points.x, grid.pieces[obstacle].start);
    y.set(points.y, grid.pieces[obstacle].start);
    return { x, y };
  };
  return {
    grid,
    motionOf(obstacle, variation): EdgeMotion {
      const [shares] = graded[obstacle];
      const perLength = edgeLengths(shape[obstacle]).map((length, edge) => shares[edge].map(() => 1 / length));
      return {
        shift: onGrid(obstacle, alongEdges(variation, shares)),
        strain: onGrid(obstacle, edgesTimes(variation, perLength)),
      };
    },
  };
}
