import { addScaled, dot, largest } from "../../numerics/vector.js";
import type { StepProblem } from "../step-problem.js";
import type { Gap } from "../unknowns/block.js";

/** The floor of a gap is this share of its width, and one below the narrowest is not to narrow at all. */
const KEPT: number = 0.5;
const NARROWEST: number = 0.08;
/** Going below the floor by this share of it costs as much as one standard deviation of one datum. */
const GIVE: number = 0.01;
/** The gaps are solved for to this share of their floors. */
const SETTLED: number = 0.05;
const MOST_ROUNDS: number = 200;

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
