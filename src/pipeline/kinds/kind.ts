import type { Point } from "../../inversion/imaging/lattice.js";
import type { FitStatistics } from "../../inversion/posterior.js";
import type { Outcome, Run } from "../../inversion/run.js";
import type { Steps, Task } from "../../inversion/search/task.js";
import type { Experiment } from "../../measurements/survey.js";
import type { Complex } from "../../numerics/complex.js";
import type { ForwardModel } from "../../scattering/model.js";
import type { IterationRecord, Result, Truth } from "../result.js";
import type { ModelChoice, ResolvedSettings, ScattererSetting } from "../settings/settings.js";

export type Bands = readonly { readonly experiment: Experiment }[];

/** What a model says of the waves where there is no scatterer. */
export type Background = Pick<ForwardModel, "incidentField" | "wavenumberOf">;

/** An iterate's shape, as its record holds it. */
export type Sketch = Pick<IterationRecord, "boundary" | "surface" | "medium" | "error">;

/** The part of a result that tells of the shape. */
export type Portrait = Pick<Result, "boundary" | "surface" | "medium" | "region" | "obstacles" | "error">;

/** The end of a search. */
export interface Found {
  readonly outcome: Outcome<unknown>;
  readonly posterior: FitStatistics;
  /** Whether the residual holds more than noise. */
  readonly leavesSignal: boolean;
  /** The relative change of the prediction on a finer grid. */
  readonly discretizationError: number;
  /** The widest two standard deviations, over the size of their obstacle. */
  readonly spread: number;
  /** Points that a picture of the scatterer should cover. */
  readonly extent: readonly Point[];
  readonly warnings: readonly string[];
  readonly fields: Portrait &
    Pick<Result, "model" | "parameters" | "parameter_sigma" | "models" | "rig"> & { readonly basis: string };
}

export interface Solver {
  readonly background: Background;
  readonly truth: Truth;
  /** Whether the model has a solver for two-step methods. */
  readonly freezes?: boolean;
  /** Whether the model has the sources that the method of Kirsch and Kress needs. */
  readonly hasAuxiliarySources?: boolean;
  /** `warn` gets what the user should know before the work is done. */
  search(run: Run, task: Task, warn: (message: string) => void): Steps<Sketch, Found>;
  /** A short, silent search of data that is read another way, or with a free gain. */
  glance(
    task: Task,
    freeGain: boolean,
  ): Generator<undefined, { readonly misfit: number; readonly gain?: Complex } | undefined>;
  /** The misfit of a first guess, for telling quickly which way of reading the data is worth a glance. */
  roughMisfit(task: Task): number;
}

export interface Simulator extends Background {
  /**
   * The scattered field, as exact as it can be made, or as matters beside this noise. If it falls short of that,
   * `error` estimates its relative error.
   */
  scatteredField(experiment: Experiment, noise: number): { readonly field: Float64Array; readonly error?: number };
}

/** One kind of scatterer, such as closed curves: how to simulate it and how to find it. */
export interface ScattererKind {
  suits(settings: ResolvedSettings, dimension: number): boolean;
  simulator(shape: ScattererSetting, choice: ModelChoice, bands: Bands, settings: ResolvedSettings): Simulator;
  /** Throws an `InputError` for settings that it cannot work with. */
  solver(settings: ResolvedSettings, bands: Bands): Solver;
}
