import type { Fit } from "../inversion/data/fit.js";
import { observe, sizesOf } from "../inversion/data/observation.js";
import { hidesPosition } from "../inversion/data/selection.js";
import { leavesSignal } from "../inversion/search/ranking.js";
import { ITERATION_LIMIT, TIME_LIMIT } from "../inversion/stops/rules.js";
import type { Found } from "../kinds/kind.js";
import { addScaled, concatenate, norm, sum } from "../numerics/vector.js";
import type { Prepared } from "./prepare.js";

export interface Verdict {
  readonly explains: boolean;
  readonly statement: string;
  readonly warnings: readonly string[];
}

const WORST_MISFIT: number = 0.65;
const WORST_NOISE_MULTIPLE: number = 3;
/** A misfit this small explains the data, whatever noise was stated. */
const NEGLIGIBLE_MISFIT: number = 1e-3;
/** White noise has a redundancy of 1. */
const STRUCTURED: number = 1.3;

/** For a sentence. The digits of a share above ten say nothing but that the fit has failed. */
export const roughPercent = (share: number): string =>
  share > 10 ? "over 1000%" : `${Number((100 * share).toPrecision(share < 0.1 ? 2 : 3))}%`;

/**
 * The residual over the data's departure from what needs no shape: the incident field, or a constant magnitude.
 * Such data can fit closely while the obstacle explains nothing.
 */
function unexplainedShare({ bands, selection: { quantity } }: Fit): number {
  const signal = bands.map(({ band: { values, incident } }) => {
    if (incident) return addScaled(values, -1, observe(quantity, incident));
    const mean = quantity === "complex" ? 0 : sum(values) / values.length;
    return values.map((value) => value - mean);
  });
  return norm(concatenate(bands.map(({ residual }) => residual))) / norm(sizesOf(quantity, concatenate(signal)));
}

function failureOf(fit: Fit, noise: number | undefined): string | undefined {
  const { misfit } = fit;
  if (misfit > WORST_MISFIT) return `the misfit is ${roughPercent(misfit)}`;
  if (noise !== undefined && misfit > Math.max(WORST_NOISE_MULTIPLE * noise, NEGLIGIBLE_MISFIT)) {
    return `the misfit of ${roughPercent(misfit)} is ${(misfit / noise).toFixed(1)} times the stated noise`;
  }
  const share = unexplainedShare(fit);
  if (fit.bands[0].band.incident) {
    return share > WORST_MISFIT ? `it leaves ${roughPercent(share)} of the difference from an empty scene` : undefined;
  }
  // A small obstacle does scatter a constant magnitude, so this counts only against a poor fit.
  return share > 0.9 && misfit > 0.3 ? `a constant fits the values as well, to ${roughPercent(misfit)}` : undefined;
}

function agreement(misfit: number, noise: number | undefined, structured: boolean): string {
  if (noise === undefined) return structured ? "but what is left is systematic" : "and what is left looks like noise";
  if (misfit > 1.25 * noise) return `which is ${(misfit / noise).toFixed(1)} times the stated noise`;
  return `as well as the stated noise of ${roughPercent(noise)} allows`;
}

const LINES_SHOWN: number = 12;

function outlierWarning(lines: readonly number[]): string {
  const listed =
    lines.slice(0, LINES_SHOWN).join(", ") +
    (lines.length > LINES_SHOWN ? ", and more in outlier_lines of result.json" : "");
  return lines.length === 1
    ? `One outlier was set aside: line ${listed}.`
    : `${lines.length} outliers were set aside: lines ${listed}.`;
}

function warningsOf({ task: { noise } }: Prepared, found: Found, outliers: readonly number[]): string[] {
  const { posterior } = found.outcome;
  const { outcome, discretizationError = 0, spread = 0, warnings = [] } = found;
  const { misfit } = outcome.fit;
  const candidates: [boolean, string][] = [
    [
      hidesPosition(outcome.fit.selection),
      "Phaseless far fields of plane waves do not fix the position: the shape may be anywhere, and its error band leaves that out.",
    ],
    [outliers.length > 0, outlierWarning(outliers)],
    [
      [ITERATION_LIMIT, TIME_LIMIT].includes(outcome.reason),
      `The run ended at its ${outcome.reason.replace("-", " ")}, before it had settled.`,
    ],
    [
      leavesSignal(found.outcome) && posterior.redundancy > STRUCTURED,
      "The residual is smooth from sample to sample, unlike noise: the rig, the model or the shape is off." +
        (found.fields.medium ? "" : " The error band is widened for that, but cannot cover a wrong model."),
    ],
    [
      noise !== undefined && misfit < 0.5 * noise && posterior.dataCount > 100,
      `The data fits to ${roughPercent(misfit)}, so the stated noise looks too high.`,
    ],
    [
      discretizationError > 0.2 * Math.max(misfit, 1e-6),
      `A finer grid changes the prediction by ${roughPercent(discretizationError)}: the shape is barely resolved.`,
    ],
    [
      spread > 0.2,
      spread > 1
        ? "Part of the shape is not determined: two standard deviations exceed its size."
        : `Part of the shape is barely determined: two standard deviations reach ${roughPercent(spread)} of its size.`,
    ],
  ];
  return [...candidates.filter(([holds]) => holds).map(([, message]) => message), ...warnings];
}

/** Whether the shape explains the data, and what to beware of. */
export function judge(prepared: Prepared, found: Found, outliers: readonly number[], suspicion?: string): Verdict {
  const { noise } = prepared.task;
  const { fit } = found.outcome;
  const failure = failureOf(fit, noise) ?? (suspicion && "it fits much better when it is read another way");
  const statement = failure
    ? `The shape does not explain the data: ${failure}. Do not trust it; check the model, the units and the conventions.`
    : `The shape fits the data to ${roughPercent(fit.misfit)}, ${agreement(fit.misfit, noise, leavesSignal(found.outcome))}.`;
  return {
    explains: !failure,
    statement,
    warnings: [...(suspicion ? [suspicion] : []), ...warningsOf(prepared, found, outliers)],
  };
}
