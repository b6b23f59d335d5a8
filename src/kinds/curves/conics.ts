import { type Curve, modeIndex, modeSize } from "../../geometry/curve.js";
import { axisDegrees } from "../../inversion/shapes/dimensions.js";
import type { Family } from "../../inversion/shapes/geometry.js";
import { argument, entry } from "../../numerics/complex.js";
import { generalCurves } from "./general.js";

/** The general curves up to a fixed mode, with no prior on their few parameters. */
function upTo(highest: number, name: string, dimensions: Family<Curve>["dimensions"]): Family<Curve> {
  return {
    name,
    label: name,
    functions: (modes) => generalCurves.functions(modes).map(({ body }) => ({ body, mode: 0 })),
    approximate: generalCurves.approximate,
    modesOf: () => highest,
    dimensions,
  };
}

export const circles: Family<Curve> = upTo(0, "circle", (curve) => ({ radius: modeSize(curve, 1) }));

/** c_1 exp(it) + c_-1 exp(-it) has the half axes |c_1| + |c_-1| and |c_1| - |c_-1|, and c_1 is real. */
export const ellipses: Family<Curve> = upTo(1, "ellipse", (curve) => ({
  length: 2 * (modeSize(curve, 1) + modeSize(curve, -1)),
  width: 2 * (modeSize(curve, 1) - modeSize(curve, -1)),
  angle_deg: axisDegrees(argument(entry(curve.coefficients, modeIndex(curve, -1) / 2)) / 2),
}));
