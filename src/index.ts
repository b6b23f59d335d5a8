// The public interface. Every export is a promise to keep, and so is every type that one of them mentions.

export type { Boundary, Outline } from "./geometry/boundary.js";
export { type Curve, sampleCurve } from "./geometry/curve.js";
export type { MediumImage } from "./geometry/medium/medium.js";
export type { Mesh } from "./geometry/surface/mesh.js";
export type { Surface } from "./geometry/surface/surface.js";
export type { Variations } from "./geometry/variations.js";
export type {
  DataTerm,
  Iterate,
  LinearProblem,
  Method,
  Penalty,
  PenaltyContext,
  QuadraticPenalty,
  SampleFit,
  StepContext,
  StopContext,
  StopRule,
  WeightRule,
} from "./inversion/parts.js";
export type { StrategyDefinition } from "./inversion/strategies/definition.js";
export { measurementsFromArrays } from "./measurements/from-arrays.js";
export type { Measurements } from "./measurements/measurements.js";
export type { ReadOptions } from "./measurements/options.js";
export { readMeasurements } from "./measurements/read-measurements.js";
export type { Experiment, Stations } from "./measurements/survey.js";
export { writeMeasurements } from "./measurements/write-measurements.js";
export type { Complex } from "./numerics/complex.js";
export type { ComplexMatrix, Matrix } from "./numerics/matrix.js";
export type { SaveOptions } from "./output/images/options.js";
export { loadResult, saveResult } from "./output/stored-result.js";
export { compare } from "./pipeline/compare/compare.js";
export { readShape } from "./pipeline/input/read-shape.js";
export { reconstruct } from "./pipeline/reconstruct.js";
export { type RigidBodyProblem, rigidBodyField } from "./pipeline/rigid-body-field.js";
export { simulate } from "./pipeline/simulate.js";
export type { CompareOptions, Comparison, ComparisonEvent, ComparisonRow } from "./result/comparison.js";
export type { ReconstructionEvent } from "./result/events.js";
export type { IterationRecord, Result } from "./result/result.js";
export { type Echo, type EchoProblem, elasticEcho } from "./scattering/elastic/transient/elastic-echo.js";
export type { ForwardModel, Linearization, ModelDefinition, ModelParameters, Resolution } from "./scattering/model.js";
export type { ScattererSetting, Settings } from "./settings/settings.js";
export { InputError } from "./support/input-error.js";
