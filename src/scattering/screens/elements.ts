import { type Complex, polar, scale, times } from "../../numerics/complex.js";
import { hankelPath, type Visit, wavePath } from "./paths.js";

/** A place on the line, by its offset from a tip: the smallest elements would be lost in an absolute coordinate. */
export interface Place {
  readonly tip: number;
  readonly offset: number;
}

/** Legendre polynomials up to a degree on an interval, normalized in L2, times exp(i k slope s), s counted from `from`. */
export interface ScreenElement {
  readonly from: Place;
  readonly length: number;
  readonly degree: number;
  readonly slope: number;
}

/** A point at which the equation is to hold, and the length that it stands for. */
export interface Collocation extends Place {
  readonly weight: number;
}

/** Each element is this share of the next one's distance from the tip. */
export const GRADING: number = 0.15;
/** The mesh goes on until an element is this small a phase, so that the derivative can see the singularity. */
const SMALLEST_PHASE: number = 1e-6;
const OVERSAMPLING: number = 1.25;

const between = (a: Place, b: Place): number => b.tip - a.tip + (b.offset - a.offset);

function chebyshevPoints({ from, length }: Pick<ScreenElement, "from" | "length">, count: number): Collocation[] {
  return Array.from({ length: count }, (_, j) => {
    const angle = (Math.PI * (j + 0.5)) / count;
    const offset = from.offset + length * Math.sin(angle / 2) ** 2;
    return { tip: from.tip, offset, weight: (Math.PI * length * Math.sin(angle)) / (2 * count) };
  });
}

/**
 * The hybrid space of one crack (Gibbs, Hewett, Huybrechs and Parolin 2020). Each tip sends a wave along the crack,
 * whose amplitude is a polynomial on a mesh that is graded towards that tip, with degrees that fall towards it.
 * Elements are listed from each tip inwards.
 */
export function hybridSpace(
  left: number,
  right: number,
  k: number,
  degree: number,
): { elements: ScreenElement[][]; points: Collocation[] } {
  const size = right - left;
  const layers = Math.max(2 * (degree + 1), Math.ceil(Math.log(SMALLEST_PHASE / (k * size)) / Math.log(GRADING)) + 1);
  const reach = (i: number): number => (i === 0 ? 0 : size * GRADING ** (layers - i));
  const elements = [1, -1].map((slope) =>
    Array.from(
      { length: layers },
      (_, i): ScreenElement => ({
        from: slope > 0 ? { tip: left, offset: reach(i) } : { tip: right, offset: -reach(i + 1) },
        length: reach(i + 1) - reach(i),
        degree: i === layers - 1 ? degree : degree - Math.floor(((layers - i) * degree) / layers) + 1,
        slope,
      }),
    ),
  );
  const count = (element: ScreenElement): number => Math.ceil(OVERSAMPLING * (element.degree + 1));
  // The two largest elements overlap, and pool their points there.
  const largest = elements[0][layers - 1];
  const overlap = { from: largest.from, length: size - 2 * largest.from.offset };
  const small = elements.flatMap((ofWave) => ofWave.slice(0, -1));
  const points = [
    ...small.flatMap((each) => chebyshevPoints(each, count(each))),
    ...chebyshevPoints(overlap, 2 * count(largest)),
  ];
  return { elements, points };
}

/** Adds a factor times the integral of each polynomial to `out`. The path runs from `start` within the element, in a direction. */
function accumulate(
  { length, degree }: ScreenElement,
  start: number,
  direction: number,
  factor: Complex,
  out: Float64Array,
  path: (visit: Visit) => void,
): void {
  const sums = new Float64Array(2 * degree + 2);
  path((re, im, weightRe, weightIm) => {
    const x = (2 * (start + direction * re)) / length - 1;
    const y = (2 * direction * im) / length;
    // Bonnet's recurrence, on the weight times the polynomial.
    for (let n = 0, a = weightRe, b = weightIm, lastA = 0, lastB = 0; n <= degree; n++) {
      sums[2 * n] += a;
      sums[2 * n + 1] += b;
      const nextA = ((2 * n + 1) * (x * a - y * b) - n * lastA) / (n + 1);
      const nextB = ((2 * n + 1) * (x * b + y * a) - n * lastB) / (n + 1);
      lastA = a;
      lastB = b;
      a = nextA;
      b = nextB;
    }
  });
  for (let n = 0; n <= degree; n++) {
    const { re, im } = scale(times(factor, { re: sums[2 * n], im: sums[2 * n + 1] }), Math.sqrt((2 * n + 1) / length));
    out[2 * n] += re;
    out[2 * n + 1] += im;
  }
}

/** Adds the single-layer potential of each of the element's functions at a point of the line to `out`. */
export function addPotentials(element: ScreenElement, point: Place, k: number, out: Float64Array): void {
  const { length, slope } = element;
  const along = between(element.from, point);
  const start = Math.min(length, Math.max(0, along));
  const factor = polar(0.25, Math.PI / 2 + k * slope * start);
  const gap = Math.abs(along - start);
  for (const [direction, span] of [
    [1, length - start],
    [-1, start],
  ]) {
    if (span > 0)
      accumulate(element, start, direction, factor, out, (visit) => hankelPath(span, k, direction * slope, gap, visit));
  }
}

/** Adds the integral of each function times exp(i k slope s) to `out`, and that with a further factor s to `moments`. */
export function addTransforms(
  element: ScreenElement,
  slope: number,
  k: number,
  out: Float64Array,
  moments: Float64Array,
): void {
  const { from, length } = element;
  const [first, rate] = [from.tip + from.offset, k * (slope + element.slope)];
  const factor = polar(1, k * slope * first);
  accumulate(element, 0, 1, factor, out, (visit) => wavePath(length, rate, visit));
  accumulate(element, 0, 1, factor, moments, (visit) =>
    wavePath(length, rate, (re, im, a, b) => visit(re, im, a * (first + re) - b * im, a * im + b * (first + re))),
  );
}
