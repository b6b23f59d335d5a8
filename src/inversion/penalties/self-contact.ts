import { facingPoints } from "../../geometry/facing.js";
import { addScaled, dot, largest } from "../../numerics/vector.js";
import type { Basis } from "../bodies/basis.js";
import type { StepProblem } from "../step-problem.js";

/** The thickness of a wall or the width of a slot at one place, in units of its body's size. */
export interface Gap {
  readonly width: number;
  /** By each parameter. */
  readonly slope: Float64Array;
}

/** Wider gaps, over the body's size, are left to the shortening of steps. */
const WIDEST: number = 0.6;
/** The floor of a gap is this share of its width, and one below the narrowest is not to narrow at all. */
const KEPT: number = 0.5;
const NARROWEST: number = 0.08;
/** Going below the floor by this share of it costs as much as one standard deviation of one datum. */
const GIVE: number = 0.01;
/** The gaps are solved for to this share of their floors. */
const SETTLED: number = 0.05;
const MOST_ROUNDS: number = 200;

/** The narrow places of a shape, in a space whose bodies can have any. */
export function gapsOf<Body>(basis: Basis<Body>, parameters: Float64Array): Gap[] {
  const { space, variations, scales } = basis;
  return basis.shape(parameters).flatMap((body, obstacle) => {
    const { size } = scales[obstacle];
    const facing = space.pointsOf ? facingPoints(space.pointsOf(body), WIDEST * size) : [];
    if (facing.length === 0) return [];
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

/**
 * The step bent away from self-contact. The linearized objective gets a penalty on each gap that would fall below its
 * floor, and is minimized by ascent in the dual, one gap at a time (Hildreth 1957). The penalty is zero at the current
 * shape, so it moves no minimum that is clear of contact.
 */
export function clearOfContact(
  gaps: readonly Gap[],
  problem: StepProblem,
  step: Float64Array,
  weight: number | undefined,
): Float64Array {
  const { variance } = problem.setting;
  const springs = gaps.map(({ width, slope }) => {
    const floor = Math.max(KEPT * width, Math.min(width, NARROWEST));
    return { slope, floor, slack: width - floor, compliance: (GIVE * floor) ** 2 / variance, force: 0 };
  });
  const responses = new Map<number, Float64Array>();
  let bent = step;
  for (let round = 0; round < MOST_ROUNDS && springs.length > 0; round++) {
    const excesses = springs.map(
      ({ slope, slack, compliance, force }) => slack + dot(slope, bent) + compliance * force,
    );
    const errors = springs.map(({ force, floor }, i) => (force > 0 ? Math.abs(excesses[i]) : -excesses[i]) / floor);
    const worst = errors.indexOf(largest(errors));
    if (!(errors[worst] > SETTLED)) break;
    const spring = springs[worst];
    const response = responses.get(worst) ?? problem.solveSystem(weight ?? variance, spring.slope);
    responses.set(worst, response);
    const push = Math.max(-spring.force, -excesses[worst] / (spring.compliance + dot(spring.slope, response)));
    spring.force += push;
    bent = addScaled(bent, push, response);
  }
  return bent;
}
