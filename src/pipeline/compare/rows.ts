import { median, minimumBy, norm, sum } from "../../numerics/vector.js";
import type { ComparisonRow } from "../../result/comparison.js";
import { type Assessment, CONFIDENCES } from "../../result/confidence.js";
import { roughPercent } from "../../support/format.js";
import type { Entrant } from "./plan.js";
import type { Figures, TrialOutcome } from "./trial.js";

type Figure = "misfit" | "held_out_misfit" | "error" | "iterations" | "seconds";

/** Held-out misfits closer than this share are a tie: the noise on the held-out samples decides between them. */
const TIE: number = 0.02;

function deviation(values: readonly number[]): number | undefined {
  const mean = sum(values) / values.length;
  return values.length > 1 ? norm(values.map((value) => value - mean)) / Math.sqrt(values.length - 1) : undefined;
}

function commonest(words: readonly string[]): string {
  const count = (word: string): number => words.filter((other) => other === word).length;
  return words.reduce((best, word) => (count(word) > count(best) ? word : best));
}

/** The place of a confidence, 0 for the highest. */
const standing = ({ confidence, explains_data }: Pick<ComparisonRow, "confidence" | "explains_data">): number =>
  CONFIDENCES.indexOf(confidence ?? (explains_data ? "doubtful" : "none"));

/** A draw that failed has no confidence. */
function assessmentOf({ figures, failure }: TrialOutcome): Assessment & Pick<Figures, "explains_data"> {
  if (!figures)
    return { explains_data: false, confidence: "none", doubts: [`It gave no result: ${failure}`.replace(/\.?$/, ".")] };
  const { explains_data, confidence, doubts } = figures;
  return { explains_data, confidence, doubts };
}

/** Of the first draw with the highest confidence that more than half of them reach. */
function majorityAssessment(draws: readonly TrialOutcome[]): ReturnType<typeof assessmentOf> {
  const all = draws.map(assessmentOf);
  const places = all.map(standing);
  return all[places.indexOf(places.toSorted((a, b) => a - b)[places.length >> 1])];
}

export function comparisonRow({ label, series, noiseLevel }: Entrant, draws: readonly TrialOutcome[]): ComparisonRow {
  const finished = draws.flatMap(({ figures }): Figures[] => (figures ? [figures] : []));
  const names = { strategy: label, series, noise_level: noiseLevel };
  if (finished.length === 0)
    return { ...names, stop_reason: `failed: ${draws[0].failure}`, ...majorityAssessment(draws) };
  const all = (figure: Figure): number[] => finished.flatMap((figures) => figures[figure] ?? []);
  const middle = (figure: Figure): number | undefined => (all(figure).length > 0 ? median(all(figure)) : undefined);
  return {
    ...names,
    misfit: middle("misfit"),
    held_out_misfit: middle("held_out_misfit"),
    error: middle("error"),
    iterations: middle("iterations"),
    seconds: middle("seconds"),
    stop_reason: commonest(finished.map(({ stop_reason }) => stop_reason)),
    ...majorityAssessment(draws),
    draws: noiseLevel === undefined ? undefined : finished.length,
    held_out_misfit_spread: deviation(all("held_out_misfit")),
    error_spread: deviation(all("error")),
  };
}

/** Ranks the rows within each noise level, and sorts them by level and rank. */
export function ranked(rows: readonly ComparisonRow[]): ComparisonRow[] {
  const rank = (
    row: ComparisonRow,
    figure: Figure,
    tier: (row: ComparisonRow) => number = () => 0,
  ): number | undefined => {
    const value = row[figure];
    if (value === undefined) return undefined;
    const isAhead = (other: ComparisonRow): boolean =>
      (tier(other) - tier(row) || (other[figure] ?? Infinity) - value) < 0;
    return 1 + rows.filter((other) => other.noise_level === row.noise_level && isAhead(other)).length;
  };
  return rows
    .map((row) => ({ ...row, rank: rank(row, "held_out_misfit", standing), error_rank: rank(row, "error") }))
    .sort(
      (a, b) =>
        (a.noise_level ?? 0) - (b.noise_level ?? 0) || (a.rank ?? rows.length + 1) - (b.rank ?? rows.length + 1),
    );
}

/** Of the lowest noise level. */
export function verdictOf(rows: readonly ComparisonRow[]): string {
  const peers = rows.filter((row) => row.noise_level === rows[0].noise_level);
  const [{ strategy, held_out_misfit: best }, ...others] = peers;
  if (best === undefined) return "No strategy gave a result.";
  if (!peers.some((row) => row.explains_data))
    return "No strategy explains the data. Trust none of the shapes; check the model, the units and the conventions.";
  const heldOut = ({ held_out_misfit = Infinity }: ComparisonRow): number => held_out_misfit;
  const tied = others.filter((row) => standing(row) === standing(peers[0]) && heldOut(row) <= (1 + TIE) * best).length;
  const sharpest = minimumBy(peers, heldOut);
  const closest = peers.find((row) => row.error_rank === 1);
  return [
    `${strategy} ranks first, and leaves ${roughPercent(best)} of the held-out data unexplained.`,
    tied > 0 &&
      `${tied} more ${tied > 1 ? "are" : "is"} within ${roughPercent(TIE)} of that, which is a tie: the data does not settle where their shapes differ.`,
    (1 + TIE) * heldOut(sharpest) < best &&
      `${sharpest.strategy} leaves ${roughPercent(heldOut(sharpest))}, but with less confidence.`,
    closest?.error !== undefined &&
      `${closest.strategy} is closest to the truth, with an error of ${roughPercent(closest.error)}.`,
  ]
    .filter(Boolean)
    .join(" ");
}
