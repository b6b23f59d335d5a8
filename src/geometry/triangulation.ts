import Delaunator from "delaunator";
import type { Outline } from "./boundary.js";
import type { Points } from "./curve.js";
import { distanceTo, encloses } from "./polygon.js";

/** Triangles that fill a disc about the origin. */
export interface Triangulation extends Points {
  readonly triangles: readonly (readonly number[])[];
  /** The vertices on the circle: equispaced, counter-clockwise from +x. */
  readonly rim: readonly number[];
  /** The vertices on each of the given outlines, in its order. */
  readonly loops: readonly (readonly number[])[];
}

/** In spacings. Above a half, no free vertex is in the circle on an edge of an outline, so that edge is Delaunay. */
const CLEARANCE: number = 0.55;
const SMOOTHING_ROUNDS: number = 3;
/** An outline that turns by more than this many radians at a point has a corner there. */
const CORNER_TURN: number = 0.35;

/** Points at most `spacing` apart along a polygon, evenly between its corners. */
export function evenlySpaced({ x, y }: Outline, spacing: number): Outline {
  const count = x.length;
  const edge = (i: number): number[] => [x, y].map((along) => along[(i + 1) % count] - along[i % count]);
  const corners = [...x.keys()].filter((i) => {
    const [[a, b], [c, d]] = [edge(i + count - 1), edge(i)];
    return Math.abs(Math.atan2(a * d - b * c, a * c + b * d)) > CORNER_TURN;
  });
  const starts = corners.length > 0 ? corners : [0];
  const points = starts.flatMap((start, index) => {
    const reached = [0];
    for (let i = start; i < (starts[index + 1] ?? starts[0] + count); i++)
      reached.push(reached[i - start] + Math.hypot(...edge(i)));
    const length = reached[reached.length - 1];
    const pieces = Math.max(Math.ceil(12 / starts.length), Math.ceil(length / spacing - 1e-9));
    return Array.from({ length: pieces }, (_, piece) => {
      const i = reached.findLastIndex((distance) => distance <= (piece * length) / pieces);
      const share = ((piece * length) / pieces - reached[i]) / (reached[i + 1] - reached[i]);
      return [x, y].map((along, axis) => along[(start + i) % count] + share * edge(start + i)[axis]);
    });
  });
  return { x: points.map(([px]) => px), y: points.map(([, py]) => py) };
}

function* hexagonalLattice(radius: number, spacing: number): Generator<number[]> {
  const rows = Math.ceil((1.2 * radius) / spacing);
  for (let row = -rows; row <= rows; row++) {
    for (let column = -rows; column <= rows; column++) {
      const point = [spacing * (column + (row & 1) / 2), spacing * row * Math.sqrt(0.75)];
      if (Math.hypot(...point) < radius) yield point;
    }
  }
}

/** The three vertices of each triangle, one triangle after another. */
function delaunayCorners(points: readonly number[][]): Uint32Array {
  return new Delaunator(new Float64Array(2 * points.length).map((_, at) => points[at >> 1][at & 1])).triangles;
}

/** For each point, the mean of the centres of its triangles. */
function middlesAround(points: readonly number[][]): number[][] {
  const [corners, sums] = [delaunayCorners(points), new Float64Array(3 * points.length)];
  for (let first = 0; first < corners.length; first += 3) {
    for (let pair = 0; pair < 9; pair++) {
      const at = 3 * corners[first + (pair % 3)];
      const other = points[corners[first + Math.floor(pair / 3)]];
      sums[at] += other[0];
      sums[at + 1] += other[1];
      sums[at + 2]++;
    }
  }
  return points.map((_, i) => [sums[3 * i] / sums[3 * i + 2], sums[3 * i + 1] / sums[3 * i + 2]]);
}

/**
 * A Delaunay mesh of a disc with holes, with edges of about `spacing`. The holes' points, no farther apart than that,
 * become vertices. If `filled`, the holes are meshed too.
 */
export function triangulateDisc(
  radius: number,
  spacing: number,
  holes: readonly Outline[],
  filled: boolean = false,
): Triangulation {
  const isClear = ([x, y]: readonly number[]): boolean =>
    Math.hypot(x, y) < radius - CLEARANCE * spacing &&
    holes.every((hole) => (filled || !encloses(hole, x, y)) && distanceTo(hole, x, y) > CLEARANCE * spacing);
  const points: number[][] = [];
  const place = ([x, y]: readonly number[]): number => points.push([x, y]) - 1;
  const around = Math.ceil((2 * Math.PI * radius) / spacing);
  const rim = Array.from({ length: around }, (_, i) =>
    place([Math.cos, Math.sin].map((wave) => radius * wave((2 * Math.PI * i) / around))),
  );
  const loops = holes.map(({ x, y }) => x.map((_, i) => place([x[i], y[i]])));
  const fixed = points.length;
  for (const point of hexagonalLattice(radius, spacing)) if (isClear(point)) place(point);
  const middleOf = (vertices: readonly number[]): number[] =>
    [0, 1].map((axis) => vertices.reduce((total, i) => total + points[i][axis], 0) / vertices.length);
  // Laplacian smoothing evens out the seam between the lattice and the outlines.
  for (let round = 0; round < SMOOTHING_ROUNDS; round++) {
    for (const [i, middle] of middlesAround(points).entries()) {
      const moves = Math.hypot(middle[0] - points[i][0], middle[1] - points[i][1]) > 1e-6 * spacing;
      if (i >= fixed && moves && isClear(middle)) points[i] = middle;
    }
  }
  const corners = delaunayCorners(points);
  const all = Array.from({ length: corners.length / 3 }, (_, i) => [
    corners[3 * i],
    corners[3 * i + 1],
    corners[3 * i + 2],
  ]);
  const triangles = all.filter((triangle) => {
    if (triangle.some((i) => i >= fixed)) return true;
    const [[x, y], [a, b, c]] = [middleOf(triangle), triangle.map((i) => points[i])];
    // Rounding leaves slivers along a straight side.
    const isSliver = Math.abs((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) < 1e-9 * spacing ** 2;
    return !isSliver && (filled || !holes.some((hole) => encloses(hole, x, y)));
  });
  const [x, y] = [0, 1].map((axis) => Float64Array.from(points, (point) => point[axis]));
  return { x, y, triangles, rim, loops };
}
