import { multiplyEntries } from "../../numerics/blocks.js";
import type { Complex } from "../../numerics/complex.js";
import { complex, interleave } from "../../numerics/complex.js";
import type { ComplexMatrix, Matrix } from "../../numerics/matrix.js";
import { apply } from "../../numerics/matrix.js";
import { concatenate, dot } from "../../numerics/vector.js";
import type { Linearization, MaterialValue, ParameterValue } from "../../scattering/model.js";
import type { Scene } from "../../scattering/scene.js";
import { materialsOf, partsMadeOf, withMaterial } from "../../scattering/scene.js";
import type { BlockSummary, ScattererBlock } from "./block.js";
import { derivativeOf } from "./difference.js";

/** A solved scene, which can be solved again with other values. */
export interface SolvedScene<Body> extends Linearization<Body> {
  predictionOf(scene: Scene<Body>): Float64Array | undefined;
}

interface UnknownValue extends MaterialValue {
  /** Where its parameters start. */
  readonly at: number;
  readonly isComplex: boolean;
}

export const asComplex = (value: ParameterValue): Complex =>
  typeof value === "object" ? value : complex(Number(value));

/**
 * The unknown values of each material. A value is exp(p) (1 + iq), so its real part stays positive; q, the tangent of
 * its loss, is a parameter only for a value that is estimated as complex.
 */
export class MaterialBlock<Body> implements ScattererBlock<Body, SolvedScene<Body>> {
  readonly modes: number[] = [];
  readonly reach: readonly number[];
  private readonly values: UnknownValue[] = [];

  constructor(private readonly start: Scene<Body>) {
    for (const material of materialsOf(start)) {
      const obstacles = partsMadeOf(start, material);
      for (const [key, form] of Object.entries(material.unknown ?? {})) {
        this.values.push({ key, obstacles, at: this.modes.length, isComplex: form === "complex" });
        this.modes.push(...(form === "complex" ? [0, 0] : [0]));
      }
    }
    this.reach = this.modes.map(() => Infinity);
  }

  private valueIn({ parts }: Scene<Body>, { key, obstacles }: MaterialValue): Complex {
    return asComplex(parts[obstacles[0]].material.parameters[key]);
  }

  parametersOf(scene: Scene<Body>): Float64Array {
    return concatenate(
      this.values.map((value) => {
        const { re, im } = this.valueIn(scene, value);
        return value.isComplex ? [Math.log(re), im / re] : [Math.log(re)];
      }),
    );
  }

  applyTo(scene: Scene<Body>, parameters: Float64Array): Scene<Body> {
    let changed = scene;
    for (const { key, obstacles, at, isComplex } of this.values) {
      const [old, re] = [changed.parts[obstacles[0]].material, Math.exp(parameters[at])];
      const value = typeof old.parameters[key] === "object" ? complex(re, isComplex ? re * parameters[at + 1] : 0) : re;
      changed = withMaterial(changed, obstacles, { ...old, parameters: { ...old.parameters, [key]: value } });
    }
    return changed;
  }

  /** For a solver without derivatives of its own: a plug-in's, or the homothetic sources of the two-step method in 3D. */
  private byDifferences({ prediction, predictionOf }: SolvedScene<Body>, scene: Scene<Body>): Float64Array[] {
    const parameters = this.parametersOf(scene);
    return Array.from(parameters, (value, at) =>
      derivativeOf(prediction, (step) => predictionOf(this.applyTo(scene, parameters.with(at, value + step)))),
    );
  }

  jacobian(solved: SolvedScene<Body>, scene: Scene<Body>): ComplexMatrix {
    const exact = solved.byValues?.(this.values).flatMap((change, index) => {
      const value = this.valueIn(scene, this.values[index]);
      const rates = this.values[index].isComplex ? [value, complex(0, value.re)] : [value];
      return rates.map((rate) => multiplyEntries(change.slice(), interleave([rate])));
    });
    const rows = exact ?? this.byDifferences(solved, scene);
    return { rows: rows.length, columns: solved.prediction.length / 2, data: concatenate(rows), complex: true };
  }

  summary(parameters: Float64Array, covariance: Matrix): BlockSummary {
    const deviation = (at: number, gradient: readonly number[]): number => {
      const whole = new Float64Array(parameters.length);
      whole.set(gradient, at);
      return Math.sqrt(dot(whole, apply(covariance, whole)));
    };
    const sigmasOf = ({ key, at, isComplex }: UnknownValue): [string, number][] => {
      const re = Math.exp(parameters[at]);
      const ofReal: [string, number] = [key, deviation(at, [re])];
      return isComplex ? [ofReal, [`${key}_im`, deviation(at, [re * parameters[at + 1], re])]] : [ofReal];
    };
    const obstacles = this.start.parts.map((_, obstacle) => {
      const sigmas = this.values.filter(({ obstacles: sharing }) => sharing.includes(obstacle)).flatMap(sigmasOf);
      return sigmas.length > 0 ? { parameter_sigma: Object.fromEntries(sigmas) } : {};
    });
    return { obstacles };
  }
}
