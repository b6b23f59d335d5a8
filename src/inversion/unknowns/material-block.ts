import { complex } from "../../numerics/complex.js";
import type { ComplexMatrix, Matrix } from "../../numerics/matrix.js";
import { diagonalOf } from "../../numerics/matrix.js";
import { concatenate } from "../../numerics/vector.js";
import type { Linearization, ParameterValue } from "../../scattering/model.js";
import type { Scene } from "../../scattering/scene.js";
import { materialsOf } from "../../scattering/scene.js";
import type { BlockSummary, ScattererBlock } from "./block.js";
import { derivativeOf } from "./difference.js";

/** A solved scene, which can be solved again with other values. */
export interface SolvedScene<Body> extends Linearization<Body> {
  predictionOf(scene: Scene<Body>): Float64Array | undefined;
}

const realPart = (value: ParameterValue): number => (typeof value === "object" ? value.re : Number(value));

/** The logarithms of the unknown values of each material. */
export class MaterialBlock<Body> implements ScattererBlock<Body, SolvedScene<Body>> {
  readonly modes: readonly number[];
  readonly reach: readonly number[];
  /** Each unknown value, with the first part that has it. */
  private readonly values: readonly { readonly part: number; readonly key: string }[];

  constructor(scene: Scene<Body>) {
    this.values = materialsOf(scene).flatMap((material) => {
      const part = scene.parts.findIndex((each) => each.material === material);
      return Object.keys(material.unknown ?? {}).map((key) => ({ part, key }));
    });
    this.modes = this.values.map(() => 0);
    this.reach = this.values.map(() => Infinity);
  }

  parametersOf({ parts }: Scene<Body>): Float64Array {
    return Float64Array.from(this.values, ({ part, key }) => Math.log(realPart(parts[part].material.parameters[key])));
  }

  applyTo(scene: Scene<Body>, parameters: Float64Array): Scene<Body> {
    let changed = scene;
    for (const [at, { part, key }] of this.values.entries()) {
      const [old, value] = [changed.parts[part].material, Math.exp(parameters[at])];
      const typed = typeof old.parameters[key] === "object" ? complex(value) : value;
      const material = { ...old, parameters: { ...old.parameters, [key]: typed } };
      changed = {
        ...changed,
        parts: changed.parts.map((each) => (each.material === old ? { ...each, material } : each)),
      };
    }
    return changed;
  }

  jacobian({ prediction, predictionOf }: SolvedScene<Body>, scene: Scene<Body>): ComplexMatrix {
    const parameters = this.parametersOf(scene);
    const rows = this.values.map((_, at) =>
      derivativeOf(prediction, (step) => predictionOf(this.applyTo(scene, parameters.with(at, parameters[at] + step)))),
    );
    return { rows: rows.length, columns: prediction.length / 2, data: concatenate(rows), complex: true };
  }

  summary(parameters: Float64Array, covariance: Matrix): BlockSummary {
    const variances = diagonalOf(covariance);
    const sigmas = this.values.map(({ key }, at) => [key, Math.exp(parameters[at]) * Math.sqrt(variances[at])]);
    return { parameter_sigma: Object.fromEntries(sigmas) };
  }
}
