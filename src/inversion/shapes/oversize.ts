import { diameter } from "../../geometry/polygon.js";
import { sum } from "../../numerics/vector.js";
import { UnresolvedShape } from "../../scattering/model.js";
import { rounded } from "../../support/format.js";
import { InputError } from "../../support/input-error.js";
import type { Geometry } from "./geometry.js";

/** Discretizes the shape at a wavenumber, or throws `UnresolvedShape`. */
type Discretize = (wavenumber: number, nodeLimit: number | undefined) => unknown;

function shortfall(attempt: () => unknown): UnresolvedShape | undefined {
  try {
    attempt();
  } catch (fault) {
    if (fault instanceof UnresolvedShape) return fault;
    if (!(fault instanceof InputError)) throw fault;
  }
  return undefined;
}

/** The nodes that a solver counts before it refuses them under a limit of none; infinite if it does not say. */
export const nodesFor = (solve: () => unknown): number => shortfall(solve)?.nodes ?? Infinity;

/**
 * The error for a shape that has too many nodes because of its size; undefined if it has not, or for another reason.
 * Size is the cause if long waves would need far fewer: corners and narrow gaps cost the same at every frequency.
 */
export function oversize<Body>(
  what: string,
  { ballOf, pointsOf }: Geometry<Body>,
  shape: readonly Body[],
  { wavenumber, nodeLimit }: { readonly wavenumber: number; readonly nodeLimit?: number },
  discretize: Discretize,
): InputError | undefined {
  const width = sum(shape.map((body) => (pointsOf ? diameter(pointsOf(body)) : 2 * ballOf(body).radius)));
  const wavelengths = (wavenumber * width) / (2 * Math.PI);
  // Under a limit of no nodes, a solver only counts them. A model of the user's knows no limit, and ends here.
  const long = shortfall(() => discretize(wavenumber / Math.max(8, 4 * wavelengths), 0));
  const fault = long && shortfall(() => discretize(wavenumber, nodeLimit));
  if (!fault || long.nodes > Math.min(fault.limit, fault.nodes / 2)) return undefined;
  const subject = shape.length > 1 ? `the ${shape.length} bodies of ${what} are together` : `${what} is`;
  return new InputError(
    `${subject} about ${rounded(wavelengths, 2)} wavelengths across, too many for the limit of ${fault.limit} boundary nodes`,
    "Check the units of length and frequency, and any material that shortens the waves inside; or use lower frequencies",
  );
}

/** What `solve` gives. If it runs out of nodes, the error is that of `explain`, where that finds one. */
export function explaining<Value>(solve: () => Value, explain: () => InputError | undefined): Value {
  try {
    return solve();
  } catch (fault) {
    throw (fault instanceof UnresolvedShape && explain()) || fault;
  }
}
