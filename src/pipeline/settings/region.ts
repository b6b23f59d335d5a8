import type { RegionOfInterest } from "../../geometry/region.js";
import { ballRegion, boxRegion } from "../../geometry/region.js";
import { counted } from "../../support/format.js";
import { InputError } from "../../support/input-error.js";

/** The setting `region` as a part of the plane or of space. */
export function regionOf(numbers: readonly number[], dimension: number): RegionOfInterest {
  const [ball, box] = dimension === 2 ? ["x,y,radius", "x0,x1,y0,y1"] : ["x,y,z,radius", "x0,x1,y0,y1,z0,z1"];
  const refuse = (problem: string): never => {
    throw new InputError(
      `region ${problem}`,
      `Give ${ball} for a ${dimension === 2 ? "disc" : "ball"}, or ${box} for a box`,
    );
  };
  if (numbers.length === dimension + 1) {
    const radius = numbers[dimension];
    return radius > 0
      ? ballRegion({ centre: numbers.slice(0, dimension), radius })
      : refuse(`has a radius of ${radius}`);
  }
  if (numbers.length !== 2 * dimension)
    refuse(`has ${counted(numbers.length, "number")}, and the measurements are in ${dimension}D`);
  const empty = numbers.findIndex((end, at) => at % 2 === 1 && !(end > numbers[at - 1]));
  return empty < 0
    ? boxRegion(numbers)
    : refuse(`is empty: ${"xyz"[empty >> 1]} runs from ${numbers[empty - 1]} to ${numbers[empty]}`);
}
