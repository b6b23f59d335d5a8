import type { Experiment } from "../../measurements/survey.js";
import { stack } from "../../numerics/blocks.js";
import { chain, type LinearMap } from "../../numerics/linear-map.js";
import { type ComplexMatrix, type Matrix, rowOf, zeros } from "../../numerics/matrix.js";
import { concatenate } from "../../numerics/vector.js";
import type { MediumModel } from "../../scattering/model.js";
import type { Differentiable } from "../parts.js";
import type { Rig } from "../unknowns/rig.js";
import type { Prediction, Unknowns } from "../unknowns/unknowns.js";
import type { Canvas } from "./canvas.js";
import type { ImageSpace } from "./image-space.js";
import type { SampledBasis } from "./sampled-basis.js";

/** A frequency's solver, with the basis at its nodes. */
export interface SampledModel {
  readonly model: MediumModel;
  readonly samples: SampledBasis;
}

/** A linearization is trusted for about this change of a coefficient. */
const TRUSTED_CONTRAST: number = 0.3;
/** And of the logarithm of a gain. A larger gain can stand in for a weaker contrast, which every penalty prefers. */
const TRUSTED_GAIN: number = 0.02;
/** Brings an image's total variation to the size of a boundary's, which the penalty's rounding is meant for. */
const VARIATION_SCALE: number = 300;

/** The parameters of an image, then the rig's. */
export class MediumUnknowns implements Unknowns {
  readonly modes: readonly number[];
  readonly reach: readonly number[];
  private differences: LinearMap | undefined;

  constructor(
    readonly space: ImageSpace,
    private readonly canvas: Canvas,
    private readonly modelFor: (experiment: Experiment) => SampledModel,
    readonly matrixFree: boolean,
    readonly rig?: Rig,
  ) {
    this.modes = [...space.modes, ...new Array(rig?.size ?? 0).fill(0)];
    const gainsEnd = space.modes.length + (rig?.gainCount ?? 0);
    this.reach = this.modes.map((mode, at) => (mode ? TRUSTED_CONTRAST : at < gainsEnd ? TRUSTED_GAIN : Infinity));
  }

  /** The changes from pixel to pixel, before any bounds. */
  jumps(parameters: Float64Array): Differentiable {
    const { space, canvas } = this;
    this.differences ??= canvas.differences(VARIATION_SCALE / canvas.side);
    const { differences, modes } = this;
    const { apply, adjoint } = space.onParts(chain(canvas.samples, differences));
    const values = apply(parameters);
    const jacobian = (): Matrix => {
      const [all, samples] = [zeros(modes.length, values.length), canvas.samples.matrix()];
      for (let row = 0; row < space.realCount; row++) {
        const changes = differences.apply(rowOf(samples, row));
        rowOf(all, row).set(changes);
        if (row < space.lossCount) rowOf(all, space.realCount + row).set(changes, changes.length);
      }
      return all;
    };
    const ofRig = new Float64Array(this.rig?.size ?? 0);
    return { values, jacobian, derivative: { apply, adjoint: (jumps) => concatenate([adjoint(jumps), ofRig]) } };
  }

  private predictOne(parameters: Float64Array, stated: Experiment): Prediction | undefined {
    const { model, samples } = this.modelFor(stated);
    const { values, slopes } = this.space.contrast(samples, parameters);
    const solved = model.solve(values);
    if (!solved) return undefined;
    const ideal = (experiment: Experiment): Prediction => {
      const own = solved(experiment);
      const jacobian = (): ComplexMatrix => {
        const [all, rows] = [samples.matrix(), this.space.lossCount];
        if (rows === 0) return own.jacobian(all, slopes);
        const ofLoss = { ...all, rows, data: all.data.subarray(0, rows * all.columns) };
        const imaginaryUnits = slopes.map((_, at) => at % 2);
        return stack([own.jacobian(all, slopes), own.jacobian(ofLoss, imaginaryUnits)]);
      };
      const derivative = (): LinearMap => chain(this.space.derivative(samples, slopes), own.derivative());
      return { field: own.prediction, nodes: samples.pointCount, jacobian, derivative };
    };
    return this.rig?.distort(Array.from(parameters.subarray(this.space.modes.length)), stated, ideal) ?? ideal(stated);
  }

  predict(parameters: Float64Array, experiments: readonly Experiment[]): Prediction[] | undefined {
    const predictions: Prediction[] = [];
    for (const experiment of experiments) {
      const prediction = this.predictOne(parameters, experiment);
      if (!prediction) return undefined;
      predictions.push(prediction);
    }
    return predictions;
  }
}
