import type { MediumImage } from "../../geometry/medium/medium.js";
import type { Differentiable } from "../../inversion/parts.js";
import type { ScattererBlock, Solved } from "../../inversion/unknowns/block.js";
import { stack } from "../../numerics/blocks.js";
import type { LinearMap } from "../../numerics/linear-map.js";
import { chain } from "../../numerics/linear-map.js";
import type { ComplexMatrix, Matrix } from "../../numerics/matrix.js";
import { rowOf, zeros } from "../../numerics/matrix.js";
import { concatenate, largest } from "../../numerics/vector.js";
import type { MediumLinearization } from "../../scattering/medium/medium-model.js";
import type { Scene } from "../../scattering/scene.js";
import { withShape } from "../../scattering/scene.js";
import type { ImageBasis } from "./bases.js";
import type { Canvas } from "./canvas.js";
import type { SampledBasis } from "./sampled-basis.js";

/** Of the real part of the contrast. Either may be infinite. */
export type Bounds = readonly [least: number, most: number];

/** The contrast over which a bound sets in. */
const SOFTNESS: number = 0.02;
/** The loss has the functions up to this share of the highest mode. */
const LOSS_BANDWIDTH: number = 0.7;

/** A smooth max(t, 0), and its slope. */
function softRamp(t: number, width: number): [number, number] {
  return [Math.max(t, 0) + width * Math.log1p(Math.exp(-Math.abs(t) / width)), 1 / (1 + Math.exp(-t / width))];
}

/** A linearization is trusted for about this change of a coefficient. */
const TRUSTED_CONTRAST: number = 0.3;
/** Brings an image's total variation to the size of a boundary's, which the penalty's rounding is meant for. */
const VARIATION_SCALE: number = 300;

/** A medium's body: the coefficients of the real part of its contrast, then of the imaginary part if it is lossy. */
export type Contrast = Float64Array;

/** With the basis at the solver's nodes, and the slopes that `contrast` gave there. */
export interface SolvedMedium extends MediumLinearization, Solved {
  readonly samples: SampledBasis;
  readonly slopes: Float64Array;
}

export class ImageBlock implements ScattererBlock<Contrast, SolvedMedium> {
  readonly modes: readonly number[];
  readonly reach: readonly number[];
  readonly realCount: number;
  readonly lossCount: number;
  private differences: LinearMap | undefined;

  constructor(
    basis: ImageBasis,
    private readonly canvas: Canvas,
    private readonly bounds: Bounds,
    lossy: boolean,
  ) {
    const limit = Math.max(2, LOSS_BANDWIDTH * largest(basis.modes));
    const ofLoss = lossy ? basis.modes.filter((mode) => mode <= limit) : [];
    this.modes = [...basis.modes, ...ofLoss];
    [this.realCount, this.lossCount] = [basis.modes.length, ofLoss.length];
    this.reach = this.modes.map(() => TRUSTED_CONTRAST);
  }

  /** A contrast without loss gets one of zero. */
  parametersOf({ parts: [{ body }] }: Scene<Contrast>): Float64Array {
    return concatenate([body, new Float64Array(this.modes.length - body.length)]);
  }

  applyTo(scene: Scene<Contrast>, parameters: Float64Array): Scene<Contrast> {
    return withShape(scene, [parameters]);
  }

  jacobian({ jacobian, samples, slopes }: SolvedMedium): ComplexMatrix {
    const [all, rows] = [samples.matrix(), this.lossCount];
    if (rows === 0) return jacobian(all, slopes);
    const ofLoss = { ...all, rows, data: all.data.subarray(0, rows * all.columns) };
    return stack([
      jacobian(all, slopes),
      jacobian(
        ofLoss,
        slopes.map((_, at) => at % 2),
      ),
    ]);
  }

  derivative({ derivative, samples, slopes }: SolvedMedium): LinearMap {
    return chain(this.contrastChange(samples, slopes), derivative());
  }

  /** The changes from pixel to pixel, before any bounds. */
  jumps(parameters: Float64Array): Differentiable {
    const { canvas, realCount, lossCount } = this;
    this.differences ??= canvas.differences(VARIATION_SCALE / canvas.side);
    const { differences } = this;
    const derivative = this.onParts(chain(canvas.samples, differences));
    const values = derivative.apply(parameters);
    const jacobian = (): Matrix => {
      const [all, samples] = [zeros(parameters.length, values.length), canvas.samples.matrix()];
      for (let row = 0; row < realCount; row++) {
        const changes = differences.apply(rowOf(samples, row));
        rowOf(all, row).set(changes);
        if (row < lossCount) rowOf(all, realCount + row).set(changes, changes.length);
      }
      return all;
    };
    return { values, jacobian, derivative };
  }

  imageOf({ parts: [{ body }] }: Scene<Contrast>, canvas: Canvas = this.canvas): MediumImage {
    return canvas.image(this.contrast(canvas.samples, body).values, this.lossCount > 0);
  }

  /** The coefficients of the real part, and of the imaginary part if there is one. */
  private parts(parameters: Float64Array): Float64Array[] {
    const real = parameters.subarray(0, this.realCount);
    return this.lossCount ? [real, parameters.subarray(this.realCount, this.modes.length)] : [real];
  }

  /** A map from the basis' coefficients, applied to each part: the images come one after the other. */
  private onParts(map: LinearMap): LinearMap {
    return {
      apply: (parameters) => concatenate(this.parts(parameters).map((part) => map.apply(part))),
      adjoint: (images) => {
        if (!this.lossCount) return map.adjoint(images);
        const [re, im] = [images.subarray(0, images.length / 2), images.subarray(images.length / 2)];
        return concatenate([map.adjoint(re), map.adjoint(im).subarray(0, this.lossCount)]);
      },
    };
  }

  /** The derivative of `contrast`, from the slopes that it gave. */
  private contrastChange(samples: LinearMap, slopes: Float64Array): LinearMap {
    const [count, sums] = [slopes.length / 2, this.onParts(samples)];
    return {
      apply(step): Float64Array {
        const changes = sums.apply(step);
        return slopes.map((slope, at) => (at & 1 ? (changes[count + (at >> 1)] ?? 0) : slope * changes[at >> 1]));
      },
      adjoint: (values) =>
        sums.adjoint(
          new Float64Array(this.lossCount ? 2 * count : count).map((_, at) =>
            at < count ? slopes[2 * at] * values[2 * at] : values[2 * (at - count) + 1],
          ),
        ),
    };
  }

  /**
   * The complex contrast where the basis was sampled, and the slope of its real part by the basis' sum. Bounds bend
   * that sum smoothly, so every method keeps to them with no constraint of its own.
   */
  contrast(samples: LinearMap, parameters: Float64Array): { values: Float64Array; slopes: Float64Array } {
    const [re, im] = this.parts(parameters).map((part) => samples.apply(part));
    const [least, most] = this.bounds;
    const width = Math.min(SOFTNESS, (most - least) / 20);
    const [values, slopes] = [new Float64Array(2 * re.length), new Float64Array(2 * re.length)];
    for (let point = 0; point < re.length; point++) {
      const [below, above] = [softRamp(least - re[point], width), softRamp(re[point] - most, width)];
      values[2 * point] = Math.min(most, Math.max(least, re[point] + below[0] - above[0]));
      values[2 * point + 1] = im?.[point] ?? 0;
      slopes[2 * point] = 1 - below[1] - above[1];
    }
    return { values, slopes };
  }
}
