import { type Curve, enclosedArea, highestMode, type Points, sampleCurve } from "./curve.js";
import type { PointList } from "./interpolate.js";
import type { BodyLayout } from "./layout.js";
import { layoutBy } from "./layout.js";
import { CLOSED, crosses } from "./polygon.js";

/** A polygon that follows the curve closely enough to judge its layout. */
export function polygonOf(curve: Curve): Points {
  return sampleCurve(curve, Math.max(96, 4 * highestMode(curve)));
}

export function curveLayout(shape: readonly Curve[]): BodyLayout {
  const flaw = (polygon: PointList, index: number): string | undefined =>
    crosses(polygon, polygon) ? "crosses itself" : enclosedArea(shape[index]) > 0 ? undefined : "encloses no area";
  return layoutBy({ ...CLOSED, noun: "obstacle", flaw, meet: crosses }, shape.map(polygonOf));
}
