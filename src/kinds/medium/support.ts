import type { MediumImage } from "../../geometry/medium/medium.js";
import { clamp, largest, median } from "../../numerics/vector.js";

/** Shares of the strongest contrast: what is never taken for a body, what usually is, and what no ripple reaches. */
const [FAINTEST, SURE, STRONG]: readonly number[] = [0.08, 0.25, 0.5];
/** Ripples stay below so many times the median size of the contrast. */
const RIPPLE_MEDIANS: number = 6;
/** Past this share of the radius the data has little hold on the image, and only what is strong is believed. */
const RIM: number = 0.88;

/** The size of a rough image's contrast, and how far out it is. */
export class Support {
  private readonly sizes: readonly number[];
  private readonly distances: readonly number[];
  private readonly radius: number;

  constructor(private readonly image: MediumImage) {
    const { x, y, index_squared: re, index_squared_im: im } = image;
    const absolute = re.map((value, at) => Math.hypot(value - 1, im?.[at] ?? 0));
    const peak = largest(absolute) || 1;
    this.sizes = absolute.map((size) => size / peak);
    this.distances = re.map((_, at) => Math.hypot(x[at % x.length], y[Math.floor(at / x.length)]));
    this.radius = x[x.length - 1];
  }

  /** The share of the strongest contrast that stands out from the ripples, if most of the region is empty. */
  get significant(): number {
    return clamp(RIPPLE_MEDIANS * median(this.sizes.filter((size) => size > 0)), FAINTEST, SURE) || SURE;
  }

  /** The reach of the strong parts alone. */
  get strongReach(): number {
    return this.reach(STRONG, STRONG);
  }

  /** Whether the contrast at two points has about the same sign. */
  private agree(a: number, b: number): boolean {
    const { index_squared: re, index_squared_im: im } = this.image;
    return (re[a] - 1) * (re[b] - 1) + (im ? im[a] * im[b] : 0) > 0;
  }

  /**
   * How far from the origin the bodies reach, by thresholds with hysteresis (Canny 1986). A body is a point above the
   * given share, and all that joins it without a change of sign. So a faint coat counts, and the ripples, which
   * alternate, do not.
   */
  reach(significant: number, faintest: number = FAINTEST): number {
    const { sizes, distances, radius } = this;
    const side = this.image.x.length;
    const isSeed = (at: number): boolean => sizes[at] >= (distances[at] > RIM * radius ? STRONG : significant);
    const bodies = new Set([...sizes.keys()].filter(isSeed));
    for (const at of bodies) {
      for (const next of [at - 1, at + 1, at - side, at + side])
        if (sizes[next] >= faintest && this.agree(at, next)) bodies.add(next);
    }
    return largest([0, ...Array.from(bodies, (at) => distances[at])]);
  }
}
