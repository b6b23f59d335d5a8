import type { Points } from "../../geometry/curve.js";
import type { Medium, MediumImage } from "../../geometry/medium/medium.js";
import { conjugateGradients } from "../../numerics/conjugate-gradients.js";
import type { LinearMap } from "../../numerics/linear-map.js";
import { addScaled } from "../../numerics/vector.js";
import type { ImageBasis } from "./bases.js";
import { SampledBasis } from "./sampled-basis.js";

/** Where the contrast is unknown: a disc about the origin, less any core. */
export interface Domain {
  readonly radius: number;
  contains(x: number, y: number): boolean;
}

/** Keeps a projection from the functions that are nearly zero on the domain. */
const RIDGE: number = 1e-8;
const PROJECTION_STEPS: number = 200;

/** A basis on the points of a square grid that lie in the domain. */
export class Canvas {
  readonly samples: SampledBasis;
  private readonly axis: readonly number[];
  /** The place of each point in the grid. */
  private readonly places: readonly number[];
  private readonly points: Points;

  constructor(
    basis: ImageBasis,
    domain: Domain,
    readonly side: number,
  ) {
    const axis = Array.from({ length: side }, (_, i) => domain.radius * ((2 * i) / (side - 1) - 1));
    const [xOf, yOf] = [(at: number): number => axis[at % side], (at: number): number => axis[Math.floor(at / side)]];
    this.axis = axis;
    this.places = Array.from({ length: side * side }, (_, at) => at).filter((at) => domain.contains(xOf(at), yOf(at)));
    this.points = { x: Float64Array.from(this.places, xOf), y: Float64Array.from(this.places, yOf) };
    this.samples = new SampledBasis(basis, domain.radius, this.points);
  }

  /** From the complex contrast at each point. */
  image(contrast: Float64Array, lossy: boolean): MediumImage {
    const [re, im] = [1, 0].map((background, part) => {
      const values = new Array<number>(this.side ** 2).fill(background);
      for (const [point, at] of this.places.entries()) values[at] += contrast[2 * point + part];
      return values;
    });
    return { x: this.axis, y: this.axis, index_squared: re, ...(lossy && { index_squared_im: im }) };
  }

  /** The coefficients that come closest to the real part of a medium's contrast. */
  project(medium: Medium): Float64Array {
    const { samples, points } = this;
    const apply = (coefficients: Float64Array): Float64Array =>
      addScaled(samples.adjoint(samples.apply(coefficients)), RIDGE * samples.pointCount, coefficients);
    const wanted = samples.adjoint(points.x.map((x, point) => medium.contrast(x, points.y[point]).re));
    const options = { diagonal: wanted.map(() => 1), tolerance: (size: number): number => RIDGE ** 2 * size };
    return conjugateGradients(apply, wanted, { ...options, limit: PROJECTION_STEPS }).vector;
  }

  /** From values at the points to their changes from each point to the next in x and in y, times a factor. */
  differences(factor: number): LinearMap {
    const { places, side } = this;
    const pointAt = new Map(places.map((at, point) => [at, point]));
    const pairs = places.flatMap((at, point) =>
      [(at + 1) % side ? pointAt.get(at + 1) : undefined, pointAt.get(at + side)].flatMap((next) =>
        next === undefined ? [] : [[point, next]],
      ),
    );
    const [from, to] = [0, 1].map((end) => Int32Array.from(pairs, (pair) => pair[end]));
    return {
      apply: (values) => new Float64Array(from.length).map((_, i) => factor * (values[to[i]] - values[from[i]])),
      adjoint(changes): Float64Array {
        const values = new Float64Array(places.length);
        for (let i = 0; i < changes.length; i++) {
          values[to[i]] += factor * changes[i];
          values[from[i]] -= factor * changes[i];
        }
        return values;
      },
    };
  }
}
