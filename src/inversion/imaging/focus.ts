import { distanceBetween, type Image, latticeAround, type Point, pointsOf } from "../../geometry/lattice.js";
import type { RegionOfInterest } from "../../geometry/region.js";
import type { Quantity } from "../../measurements/survey.js";
import { largest } from "../../numerics/vector.js";
import type { SelectedBand } from "../data/selection.js";
import { fieldOfView } from "../field-of-view.js";
import { indicator } from "./indicators.js";
import { responseOf } from "./response.js";

/** The most lattice points on each side of the centre, in 2D and in 3D. */
const STEPS: readonly number[] = [40, 11];
const FEWEST_STEPS: number = 8;
/** k times the lattice's spacing, at which no peak falls between its points. */
const SPACING: number = 1.3;

/** An image over the field of view, for waves up to this wavenumber. It is zero where no body is sought. */
export function imageOver(
  view: RegionOfInterest,
  k: number,
  valuesAt: (points: readonly Point[]) => Float64Array,
): Image | undefined {
  const most = STEPS[view.centre.length - 2];
  const radius = Math.min(view.radius, (SPACING * most) / k);
  const steps = Math.max(FEWEST_STEPS, Math.ceil((k * radius) / SPACING));
  const lattice = latticeAround(view.centre, radius / steps, steps);
  const points = pointsOf(lattice);
  const clear = [...points.keys()].filter(
    (at) => distanceBetween(points[at], view.centre) <= radius && view.holds(points[at]),
  );
  const values = new Float64Array(points.length);
  for (const [at, value] of valuesAt(clear.map((index) => points[index])).entries()) values[clear[at]] = value;
  return largest(values) > 0 ? { lattice, values } : undefined;
}

/** The direct sampling indicator of one frequency, coarsely, over the field of view. Undefined where the data has no phase. */
export function focus(quantity: Quantity, band: SelectedBand, bounds?: RegionOfInterest): Image | undefined {
  const response = responseOf(quantity, band);
  const view = fieldOfView(band.experiment, bounds);
  return (
    response &&
    imageOver(view, largest(band.wavenumbers[response.side]), (points) => indicator("direct", response, points))
  );
}
