import { antennasOf } from "../../measurements/antennas.js";
import type { Experiment } from "../../measurements/survey.js";
import type { ComplexMatrix } from "../../numerics/matrix.js";
import { concatenate } from "../../numerics/vector.js";
import { type ForwardModel, type Resolution, UnresolvedShape } from "../../scattering/model.js";
import type { Basis } from "../bodies/basis.js";
import { type Gap, gapsOf } from "../bodies/gaps.js";
import type { Differentiable } from "../parts.js";
import { derivativeOf } from "./difference.js";
import type { Estimate, Physics } from "./physics.js";
import type { Rig } from "./rig.js";
import type { Prediction, Unknowns } from "./unknowns.js";

/** A linearization is trusted while a mode tilts the boundary by less than about this many radians. */
const TRUSTED_SLOPE: number = 0.12;

/** The parameters of the obstacles' shapes, then the logarithms of the unknown material values, then the rig's. */
export class ObstacleUnknowns<Body> implements Unknowns {
  readonly modes: readonly number[];
  readonly reach: readonly number[];

  constructor(
    readonly basis: Basis<Body>,
    readonly physics: Physics<Body>,
    readonly resolution: Resolution,
    readonly rig?: Rig,
  ) {
    this.modes = [...basis.modes, ...new Array(physics.unknown.length + (rig?.size ?? 0)).fill(0)];
    this.reach = this.modes.map((mode) => TRUSTED_SLOPE / mode);
  }

  at(resolution: Resolution): ObstacleUnknowns<Body> {
    return new ObstacleUnknowns(this.basis, this.physics, resolution, this.rig);
  }

  /** Undefined if the basis has nothing close to the shape. */
  parametersOf({ shape, material, rig = [] }: Estimate<Body>): Float64Array | undefined {
    const ofShape = this.basis.approximate(shape);
    return ofShape && concatenate([ofShape, material.map(Math.log), rig]);
  }

  estimateOf(parameters: Float64Array): Estimate<Body> {
    const { basis, physics } = this;
    const rest = Array.from(parameters.subarray(basis.modes.length));
    const material = rest.splice(0, physics.unknown.length).map(Math.exp);
    return { physics, shape: basis.shape(parameters), material, rig: this.rig && rest };
  }

  jumps(parameters: Float64Array): Differentiable {
    return this.basis.jumps(parameters);
  }

  gaps(parameters: Float64Array): Gap[] {
    return gapsOf(this.basis, parameters);
  }

  private solve(model: ForwardModel<Body>, { shape, material }: Estimate<Body>, experiment: Experiment): Prediction {
    const { prediction: field, nodes, jacobian: byShape } = model.linearize(shape, experiment, this.resolution);
    const byMaterial = (index: number): Float64Array =>
      derivativeOf(field, (step) => {
        const changed = this.physics.create(material.with(index, material[index] * Math.exp(step)));
        return changed?.linearize(shape, experiment, this.resolution).prediction;
      });
    const jacobian = (): ComplexMatrix => {
      const own = byShape(this.basis.variations);
      if (material.length === 0) return own;
      return {
        ...own,
        rows: own.rows + material.length,
        data: concatenate([own.data, ...material.map((_, i) => byMaterial(i))]),
      };
    };
    return { field, nodes, jacobian };
  }

  predict(parameters: Float64Array, experiments: readonly Experiment[]): Prediction[] | undefined {
    const estimate = this.estimateOf(parameters);
    const model = this.physics.create(estimate.material);
    if (!model || !this.basis.space.admits(estimate.shape, experiments.flatMap(antennasOf))) return undefined;
    const ideal = (experiment: Experiment): Prediction => this.solve(model, estimate, experiment);
    try {
      return experiments.map(
        (experiment) => this.rig?.distort(estimate.rig ?? [], experiment, ideal) ?? ideal(experiment),
      );
    } catch (error) {
      if (error instanceof UnresolvedShape) return undefined;
      throw error;
    }
  }
}
