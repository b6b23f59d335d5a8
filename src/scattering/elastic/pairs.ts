import { type ElasticMedium, speedRatio } from "./medium.js";
import { RadialFunctions } from "./radial.js";

/** Vectors of the plane, one a pair. */
interface Vectors {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

/** A run of pairs of a target x and a source y. Fill in the normals and corrections, `place` each, then `evaluate`. */
export class Pairs {
  count: number = 0;
  readonly distance: Float64Array;
  /** The unit vector from the source to the target. */
  readonly direction: Vectors;
  readonly targetNormal: Vectors;
  readonly sourceNormal: Vectors;
  /** That of a singular rule for the logarithm; see `RadialFunctions`. */
  readonly correction: Float64Array;
  readonly radial: RadialFunctions;
  /** (kp / ks)^2. */
  readonly ratio: number;

  constructor(
    readonly medium: ElasticMedium,
    capacity: number,
  ) {
    const vectors = (): Vectors => ({ x: new Float64Array(capacity), y: new Float64Array(capacity) });
    this.distance = new Float64Array(capacity);
    this.correction = new Float64Array(capacity);
    this.direction = vectors();
    this.targetNormal = vectors();
    this.sourceNormal = vectors();
    this.radial = new RadialFunctions(medium, capacity);
    this.ratio = speedRatio(medium) ** 2;
  }

  /** Takes x - y. Points that coincide have met along the boundary. */
  place(pair: number, dx: number, dy: number): void {
    const r = Math.sqrt(dx * dx + dy * dy);
    this.distance[pair] = r;
    this.direction.x[pair] = r > 0 ? dx / r : -this.sourceNormal.y[pair];
    this.direction.y[pair] = r > 0 ? dy / r : this.sourceNormal.x[pair];
  }

  evaluate(count: number): void {
    this.count = count;
    this.radial.evaluate(this.distance, this.correction, count);
  }
}
