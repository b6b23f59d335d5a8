import { type Curve, curveOf } from "../../geometry/curve.js";
import type { BasisFunction } from "../../inversion/shapes/geometry.js";

/** The centre and the radius. */
export const circleFunctions: readonly BasisFunction<Curve>[] = [
  curveOf([[0, 1, 0]]),
  curveOf([[0, 0, 1]]),
  curveOf([[1, 1, 0]]),
].map((body) => ({ body, mode: 0 }));
