import { type Image, latticeOver, type Point, pointsOf } from "../../geometry/lattice.js";
import { addScaled, largest } from "../../numerics/vector.js";
import { fittedOnly, type Selection, wavenumberOf } from "../data/selection.js";
import { focus } from "./focus.js";
import { indicator, type SamplingMethod } from "./indicators.js";
import { spotsOf } from "./level-sets.js";
import { responseOf } from "./response.js";

export interface IndicatorImage extends Image {
  readonly method: SamplingMethod;
}

const FREQUENCIES: number = 4;
/** The range of the points along the longest side, in 2D and in 3D. */
const COUNTS: readonly (readonly number[])[] = [
  [36, 110],
  [16, 26],
];
/** A range test needs many sources and receivers; past the upper count its eigenvectors take too long. */
const MULTISTATIC: readonly number[] = [6, 160];

/** Whether most pairs of enough sources and receivers were measured, with their phase. */
export function isMultistatic({ quantity, bands }: Selection, fewest: number = MULTISTATIC[0]): boolean {
  return (
    quantity === "complex" &&
    bands.every(({ experiment: { sources, receivers, sourceOf } }) => {
      const count = Math.min(sources.count, receivers.count);
      return count >= fewest && count <= MULTISTATIC[1] && sourceOf.length >= 0.6 * sources.count * receivers.count;
    })
  );
}

/**
 * A sampling indicator, averaged over some frequencies and scaled to a maximum of 1. It covers the given points, or
 * else the bright part of the region that the data can see. Undefined where the data has no phase.
 */
export function indicatorImage(
  selection: Selection,
  method: SamplingMethod,
  covered?: readonly Point[],
): IndicatorImage | undefined {
  const { quantity } = selection;
  const stride = Math.ceil(selection.bands.length / FREQUENCIES);
  const bands = selection.bands.filter((_, i) => (selection.bands.length - 1 - i) % stride === 0).map(fittedOnly);
  const coarse = covered ? undefined : focus(quantity, bands[0], selection.region);
  const points = covered ?? (coarse && spotsOf(coarse, 0.4).flatMap((spot) => spot.points));
  const responses = bands.flatMap((band) => responseOf(quantity, band) ?? []);
  if (!points || responses.length === 0) return undefined;
  const [lowest, highest] = [bands[0], bands[bands.length - 1]].map(wavenumberOf);
  const lattice = latticeOver(points, 2 / (covered ? highest : lowest), 0.6 / highest, COUNTS[points[0].length - 2]);
  const samples = pointsOf(lattice);
  const total = responses.reduce<Float64Array>((values, response) => {
    const indicated = indicator(method, response, samples);
    return addScaled(values, 1 / largest(indicated) || 0, indicated);
  }, new Float64Array(samples.length));
  const top = largest(total);
  return { method, lattice, values: total.map((value) => value / top) };
}
