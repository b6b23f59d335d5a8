import type { LinearMap } from "../../numerics/linear-map.js";
import { concatenate, largest } from "../../numerics/vector.js";
import type { ImageBasis } from "./bases.js";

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

/** From parameters to a contrast: the coefficients of its real part, then of its imaginary part if it is lossy. */
export class ImageSpace {
  readonly modes: readonly number[];
  readonly realCount: number;
  readonly lossCount: number;

  constructor(
    basis: ImageBasis,
    private readonly bounds: Bounds,
    lossy: boolean,
  ) {
    const limit = Math.max(2, LOSS_BANDWIDTH * largest(basis.modes));
    const ofLoss = lossy ? basis.modes.filter((mode) => mode <= limit) : [];
    this.modes = [...basis.modes, ...ofLoss];
    [this.realCount, this.lossCount] = [basis.modes.length, ofLoss.length];
  }

  /** The coefficients of the real part, and of the imaginary part if there is one. */
  private parts(parameters: Float64Array): Float64Array[] {
    const real = parameters.subarray(0, this.realCount);
    return this.lossCount ? [real, parameters.subarray(this.realCount, this.modes.length)] : [real];
  }

  /** A map from the basis' coefficients, applied to each part: the images come one after the other. */
  onParts(map: LinearMap): LinearMap {
    return {
      apply: (parameters) => concatenate(this.parts(parameters).map((own) => map.apply(own))),
      adjoint: (images) => {
        if (!this.lossCount) return map.adjoint(images);
        const [re, im] = [images.subarray(0, images.length / 2), images.subarray(images.length / 2)];
        return concatenate([map.adjoint(re), map.adjoint(im).subarray(0, this.lossCount)]);
      },
    };
  }

  /** The derivative of `contrast`, from the slopes that it gave. */
  derivative(samples: LinearMap, slopes: Float64Array): LinearMap {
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
    const [re, im] = this.parts(parameters).map((own) => samples.apply(own));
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
