import type { Confidence, Result, Truth } from "./result.js";

/** The problem, linearized at a result under the penalty of its strategy. */
export interface Diagnostics {
  /** Misfit and size of the penalized solution, by falling weight. */
  readonly l_curve: readonly { readonly weight: number; readonly misfit: number; readonly norm: number }[];
  /** The result's own weight, if its method penalizes the shape. */
  readonly weight?: number;
  /** Falling singular values, each with the size of the data's coefficient on its singular vector. */
  readonly picard: readonly { readonly singular_value: number; readonly coefficient: number }[];
  /** The size that a coefficient of pure noise has. */
  readonly noise_floor: number;
}

/** What to compare. The keys are those of a pipeline file's `compare` block. */
export interface CompareOptions {
  /** By name. Default: every named strategy that suits the data. */
  readonly strategies?: readonly string[];
  /** Runs each strategy at each value of a setting, such as `{ order: [1, 2, 3] }`. */
  readonly sweep?: Readonly<Record<string, readonly (number | string)[]>>;
  /** Simulates the measurements afresh from the `truth` setting, at each of these relative noise levels. */
  readonly noise_levels?: readonly number[];
  /** Simulated noise draws at each level. Default 1. */
  readonly draws?: number;
  /** Worker threads. Default: one a core. With 0 the work stays on the calling thread. */
  readonly workers?: number;
}

/** One line of `comparison.csv`: a strategy at one swept value and noise level. Figures are medians over the draws. */
export interface ComparisonRow {
  /** Unique: the name with any swept value and noise level, such as "irgn order=2 noise=0.05". */
  readonly strategy: string;
  /** `strategy` without the noise level: rows that share it form a line against `noise_level`. */
  readonly series: string;
  readonly misfit?: number;
  readonly held_out_misfit?: number;
  readonly error?: number;
  readonly iterations?: number;
  readonly seconds?: number;
  /** For a strategy that failed: "failed: " and the reason. */
  readonly stop_reason: string;
  /** Also false for a row that fits far worse than another of its noise level. */
  readonly explains_data: boolean;
  /** The highest that more than half of the draws reach. */
  readonly confidence?: Confidence;
  /** Those of the first draw with that confidence. */
  readonly doubts?: readonly string[];
  /** By confidence and then by held-out misfit, from 1, among the rows of one noise level. */
  readonly rank?: number;
  /** By true error alone. */
  readonly error_rank?: number;
  readonly noise_level?: number;
  /** The draws that finished, and the standard deviations over them. */
  readonly draws?: number;
  readonly held_out_misfit_spread?: number;
  readonly error_spread?: number;
}

/** A finished comparison. */
export interface Comparison extends Truth {
  readonly format_version: number;
  readonly version: string;
  /** Which strategy to trust, and how clear its lead is, in a plain sentence or two. */
  readonly verdict: string;
  /** Best first within each noise level, failures last. */
  readonly rows: readonly ComparisonRow[];
  /** The result of each row that has one (of its first draw), by `strategy`. */
  readonly results: Readonly<Record<string, Result>>;
  /** Of the best row. */
  readonly diagnostics?: Diagnostics;
  readonly warnings: readonly string[];
  readonly settings: Readonly<Record<string, unknown>>;
  readonly input: Result["input"];
}

export type ComparisonEvent =
  | { readonly type: "started"; readonly runs: number; readonly workers: number }
  /** One strategy is done with one draw; `failure` is the reason if it has no result. */
  | { readonly type: "run"; readonly strategy: string; readonly failure?: string; readonly progress: number }
  | { readonly type: "comparison"; readonly comparison: Comparison };
