import { facingPoints } from "../../geometry/facing.js";
import type { Gap } from "../unknowns/block.js";
import type { Geometry } from "./geometry.js";

/** Wider gaps, over the body's size, are left to the shortening of steps. */
const WIDEST: number = 0.6;

/**
 * A body is thin-walled if this share of its boundary faces itself. A plump one that pinches is growing horns round a
 * cavity that it has missed, and the sooner it stalls, the better the scan of depths does.
 */
const THIN_SHARE: number = 0.6;

/** The narrow places of a thin-walled body, with their slopes by its variations. */
export function gapsOf<Body>(geometry: Geometry<Body>, body: Body, variations: readonly Body[], size: number): Gap[] {
  const points = geometry.pointsOf?.(body);
  const facing = points ? facingPoints(points, WIDEST * size) : [];
  if (!points || facing.length < THIN_SHARE * points.x.length) return [];
  const { rows, columns, data } = geometry.displacements(body, variations);
  return facing.map(({ points: [i, j], gap, side }) => ({
    width: gap / size,
    slope: new Float64Array(rows).map((_, row) => (side * (data[row * columns + i] + data[row * columns + j])) / size),
  }));
}
