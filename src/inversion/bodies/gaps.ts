import { facingPoints } from "../../geometry/facing.js";
import type { Basis } from "./basis.js";

/** The thickness of a wall or the width of a slot at one place, in units of its body's size. */
export interface Gap {
  readonly width: number;
  /** By each parameter. */
  readonly slope: Float64Array;
}

/** Wider gaps, over the body's size, are left to the shortening of steps. */
const WIDEST: number = 0.6;

/**
 * A body is thin-walled if this share of its boundary faces itself. A plump one that pinches is growing horns round a
 * cavity that it has missed, and the sooner it stalls, the better the scan of depths does.
 */
const THIN_SHARE: number = 0.6;

/** The narrow places of a shape's thin-walled bodies. */
export function gapsOf<Body>(basis: Basis<Body>, parameters: Float64Array): Gap[] {
  const { space, variations, scales } = basis;
  return basis.shape(parameters).flatMap((body, obstacle) => {
    const { size } = scales[obstacle];
    const points = space.pointsOf?.(body);
    const facing = points ? facingPoints(points, WIDEST * size) : [];
    if (!points || facing.length < THIN_SHARE * points.x.length) return [];
    const { rows, columns, data } = space.displacements(body, variations[obstacle]);
    const first = variations.slice(0, obstacle).flat().length;
    return facing.map(({ points: [i, j], gap, side }) => {
      const slope = new Float64Array(parameters.length);
      for (let row = 0; row < rows; row++)
        slope[first + row] = (side * (data[row * columns + i] + data[row * columns + j])) / size;
      return { width: gap / size, slope };
    });
  });
}
