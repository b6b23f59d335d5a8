import type { Ball } from "../../geometry/lattice.js";
import { distanceBetween, type Image, latticeAround, type Point, pointsOf } from "../../geometry/lattice.js";
import { antennasOf } from "../../measurements/antennas.js";
import type { Quantity, Stations } from "../../measurements/survey.js";
import { largest, median } from "../../numerics/vector.js";
import type { SelectedBand } from "../data/selection.js";
import { indicator } from "./indicators.js";
import { originOf } from "./paths.js";
import { responseOf } from "./response.js";

/** The most lattice points on each side of the origin, in 2D and in 3D. */
const STEPS: readonly number[] = [40, 11];

/** The usual angle from a station to the nearest other, seen from the origin. */
function angularStep({ count, coordinates }: Stations, dimension: number): number {
  const directions = Array.from({ length: count }, (_, i) => {
    const place = Array.from(coordinates.subarray(dimension * i, dimension * (i + 1)));
    return place.map((value) => value / Math.hypot(...place));
  });
  const some = directions.filter((_, i) => i % Math.ceil(count / 24) === 0);
  return median(
    some.map((direction) =>
      directions.reduce(
        (least, other) =>
          Math.min(least, distanceBetween(direction, other) > 1e-9 ? distanceBetween(direction, other) : 2),
        2,
      ),
    ),
  );
}

/**
 * The direct sampling indicator of one frequency, coarsely, over all the region that its stations can tell apart.
 * It is zero near the antennas and in the balls to avoid. Undefined where the data has no phase.
 */
export function focus(quantity: Quantity, band: SelectedBand, avoid: readonly Ball[] = []): Image | undefined {
  const response = responseOf(quantity, band);
  if (!response) return undefined;
  const { experiment } = band;
  const [k, origin, antennas] = [largest(band.wavenumbers[response.side]), originOf(band), antennasOf(experiment)];
  // Past this radius the stations sample the phase too coarsely, and ghosts appear.
  const unaliased = Math.PI / (k * angularStep(experiment[response.side], experiment.dimension));
  const ranges = antennas.map((antenna) => distanceBetween(antenna, origin));
  const inside = experiment[response.side].kind === "point" ? largest(ranges) : Infinity;
  const radius = Math.min(unaliased, inside, (1.3 * STEPS[experiment.dimension - 2]) / k);
  const steps = Math.max(5, Math.ceil((k * radius) / 1.3));
  const lattice = latticeAround(origin, radius / steps, steps);
  const nearest = -largest(ranges.map((range) => -range));
  const isClear = (point: Point): boolean => {
    const range = distanceBetween(point, origin);
    if (range > radius || avoid.some((ball) => distanceBetween(point, ball.centre) < ball.radius)) return false;
    return range < 0.8 * nearest || antennas.every((antenna, i) => distanceBetween(point, antenna) > 0.2 * ranges[i]);
  };
  const points = pointsOf(lattice);
  const clear = [...points.keys()].filter((index) => isClear(points[index]));
  const values = new Float64Array(points.length);
  indicator(
    "direct",
    response,
    clear.map((index) => points[index]),
  ).forEach((value, i) => {
    values[clear[i]] = value;
  });
  return largest(values) > 0 ? { lattice, values } : undefined;
}
