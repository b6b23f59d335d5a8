import { addScaled, scaledBy } from "../../numerics/vector.js";

const STEP: number = 1e-6;

/**
 * The derivative of a field by a forward difference, good to about 1e-6. For the few parameters that are not the
 * shape's this costs one solve each, and works for every model.
 */
export function derivativeOf(field: Float64Array, shifted: (step: number) => Float64Array | undefined): Float64Array {
  return scaledBy(addScaled(shifted(STEP) ?? field, -1, field), 1 / STEP);
}
