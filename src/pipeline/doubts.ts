import { repeatedValues } from "../inversion/data/structure.js";
import { isNegligible, isPruned, isSystematic, isUntested, leavesSignal } from "../inversion/search/ranking.js";
import { ITERATION_LIMIT, TIME_LIMIT } from "../inversion/stops/rules.js";
import type { Found } from "../kinds/kind.js";
import { counted, roughPercent } from "../support/format.js";

// What keeps a result that explains the data from high confidence.

/** Of an obstacle's boundary, or of an image. */
const LEAST_SEEN: number = 0.1;
/** Two standard deviations in the part that is seen, over the size of the largest obstacle. */
const WIDEST_SPREAD: number = 0.05;
/** A fit that takes up more than this share of the values leaves too few to test it by. */
const MOST_ABSORBED: number = 0.5;
const FEWEST_LEFT: number = 20;

/** Why the residual is not shown to be noise, if it is not. */
function residualDoubt({ outcome, fields }: Found): string | false {
  const {
    fit,
    leg: { noise },
    posterior: { dataCount, degreesOfFreedom },
  } = outcome;
  const distinct = dataCount - repeatedValues(fit.selection);
  if (degreesOfFreedom > MOST_ABSORBED * distinct || distinct - degreesOfFreedom < FEWEST_LEFT)
    return `The data has ${distinct} independent values and the fit takes up ${Math.round(degreesOfFreedom)} of them: too few are left to tell a right scene from a wrong one.`;
  if (isNegligible(outcome)) return false;
  if (isSystematic(outcome))
    return (
      "The residual is smooth from sample to sample, unlike noise: the rig, the model or the shape is off." +
      (fields.medium ? "" : " The error band is widened for that, but cannot cover a wrong model.")
    );
  if (isPruned(outcome))
    return "Several of the few samples had to be set aside as outliers; a wrong shape would make them look so too.";
  if (noise !== undefined && leavesSignal(outcome))
    return `What is left is ${(fit.misfit / noise).toFixed(1)} times the stated noise.`;
  return (
    isUntested(outcome) &&
    "No noise is stated, and the samples lie too far apart to show whether what is left is noise or the mark of a wrong shape."
  );
}

/** Those that are also given as warnings, and the others. */
export function doubtsAbout(found: Found): { warned: string[]; others: string[] } {
  const { outcome, fields, discretizationError = 0, spread = 0, seenShare = 1, doubts = [] } = found;
  const [residual, { alternative, obstacles, medium }] = [residualDoubt(found), fields];
  const what = medium
    ? "the detail that the image has room for"
    : obstacles.length > 1
      ? "one obstacle's boundary"
      : "the boundary";
  const warned = [
    [ITERATION_LIMIT, TIME_LIMIT].includes(outcome.reason) &&
      `The run ended at its ${outcome.reason.replace("-", " ")}, before it had settled.`,
    leavesSignal(outcome) && residual,
    discretizationError > 0.2 * Math.max(outcome.fit.misfit, 1e-6) &&
      `A finer grid changes the prediction by ${roughPercent(discretizationError)}: the shape is barely resolved.`,
  ];
  const others = [
    !leavesSignal(outcome) && residual,
    alternative &&
      `Another scene fits about as well: it has ${counted(alternative.obstacles.length, "obstacle")}, and leaves ${roughPercent(alternative.misfit)} of the data unexplained.`,
    seenShare < LEAST_SEEN &&
      `The data fixes ${seenShare > 0 ? `only ${roughPercent(seenShare)}` : "none"} of ${what}; the rest is the prior's.`,
    spread > WIDEST_SPREAD &&
      `Even where the boundary is seen, two standard deviations reach ${roughPercent(spread)} of the size.`,
    ...doubts,
  ];
  const sentences = (all: readonly (string | false | undefined)[]): string[] =>
    all.filter((each) => typeof each === "string");
  return { warned: sentences(warned), others: sentences(others) };
}
