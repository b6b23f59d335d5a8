import { harmonic, orderOf } from "../../numerics/circle-harmonics.js";
import { clamp } from "../../numerics/vector.js";

/** The values of a family of functions at a point, as nodes of this spacing see them. */
type Family = (x: number, y: number, spacing: number) => readonly number[];

/** Functions on the unit disc, each of mean square about 1, from smooth to rough. Each is a product of two factors. */
export interface ImageBasis {
  /** As in `PenaltyContext`. */
  readonly modes: readonly number[];
  /** The widest spacing of nodes that can carry it. */
  readonly spacing: number;
  readonly factors: readonly [Family, Family];
  /** For each function, the places of its factors in their families. */
  readonly pairs: readonly (readonly number[])[];
  /** Whether the first family depends on x alone, and the second on y alone. */
  readonly cartesian: boolean;
}

export type BasisName = "cosine" | "pixel" | "logan-shepp" | "angular-legendre";

/** The mode of a function with so many half waves across the disc. */
const modeOf = (halfWaves: number): number => Math.max(0.25, halfWaves / 3);

const upTo = (last: number): number[] => Array.from({ length: last + 1 }, (_, i) => i);

const pairsUpTo = (first: number, second: number): number[][] =>
  upTo(first).flatMap((i) => upTo(second).map((j) => [i, j]));

/** The same functions of x and of y. */
function alongAxes(family: (t: number, spacing: number) => number[]): Pick<ImageBasis, "factors" | "cartesian"> {
  return { factors: [(x, _, spacing) => family(x, spacing), (_, y, spacing) => family(y, spacing)], cartesian: true };
}

/** Products of cosines on the square about the disc, with at most `degree` half waves across it in any direction. */
function cosines(degree: number): ImageBasis {
  const orders = upTo(degree);
  const pairs = pairsUpTo(degree, degree)
    .filter(([i, j]) => Math.hypot(i, j) <= degree)
    .sort((a, b) => Math.hypot(...a) - Math.hypot(...b));
  // What is too fine for a frequency's grid hardly scatters at that frequency, but its alias would.
  const waves = (t: number, spacing: number): number[] =>
    orders.map((i) => (i * spacing >= 2 ? 0 : (i ? Math.SQRT2 : 1) * Math.cos((i * Math.PI * (t + 1)) / 2)));
  return { modes: pairs.map(([i, j]) => modeOf(Math.hypot(i, j))), spacing: Infinity, pairs, ...alongAxes(waves) };
}

/** Pixels, `degree` across the disc, joined bilinearly. All have one mode, so a Sobolev penalty is the L2 norm. */
function pixels(degree: number): ImageBasis {
  const width = 2 / degree;
  const centres = upTo(degree).map((i) => i * width - 1);
  const pairs = pairsUpTo(degree, degree).filter(([i, j]) => Math.hypot(centres[i], centres[j]) < 1 + width / 2);
  const hats = (t: number): number[] =>
    centres.map((centre) => Math.sqrt(degree) * Math.max(0, 1 - Math.abs(t - centre) / width));
  return { modes: pairs.map(() => 2), spacing: width / 1.5, pairs, ...alongAxes(hats) };
}

/** Chebyshev's polynomial of the second kind, U_j(t). */
function chebyshev(j: number, t: number): number {
  let [before, value] = [0, 1];
  for (let n = 0; n < j; n++) [before, value] = [value, 2 * t * value - before];
  return value;
}

/** Ridge polynomials U_j(x cos a + y sin a) at a = l pi / (j + 1), orthonormal on the disc (Logan and Shepp 1975). */
function loganShepp(degree: number): ImageBasis {
  const ridges = pairsUpTo(degree, degree)
    .filter(([j, l]) => l <= j)
    .map(([j, l]) => [j, Math.cos((l * Math.PI) / (j + 1)), Math.sin((l * Math.PI) / (j + 1))]);
  const all: Family = (x, y) => {
    // Past the circle, where the nodes of cut cells lie, the polynomials soar.
    const inward = Math.min(1, 1 / Math.hypot(x, y));
    return ridges.map(([j, cos, sin]) => chebyshev(j, inward * (x * cos + y * sin)));
  };
  return {
    modes: ridges.map(([j]) => modeOf(j)),
    spacing: 0.8 / degree,
    factors: [all, () => [1]],
    pairs: ridges.map((_, index) => [index, 0]),
    cartesian: false,
  };
}

/** Legendre polynomials from the core's edge to the circle, times harmonics of the angle (Bagheri 2016, section 6.1). */
function angularLegendre(degree: number, coreRadius: (angle: number) => number): ImageBasis {
  const halfWaves = ([s, j]: readonly number[]): number => Math.hypot(2 * s, orderOf(j));
  const pairs = pairsUpTo(degree, 2 * degree).sort((a, b) => halfWaves(a) - halfWaves(b));
  const radial: Family = (x, y) => {
    const inner = coreRadius(Math.atan2(y, x));
    const u = clamp((2 * (Math.hypot(x, y) - inner)) / (1 - inner) - 1, -1, 1);
    const legendre = [1, u];
    for (let s = 1; s < degree; s++) legendre.push(((2 * s + 1) * u * legendre[s] - s * legendre[s - 1]) / (s + 1));
    return legendre.map((value, s) => Math.sqrt(2 * s + 1) * value);
  };
  const harmonics = upTo(2 * degree);
  const angular: Family = (x, y) => harmonics.map((j) => harmonic(j, Math.atan2(y, x)));
  return {
    modes: pairs.map((pair) => modeOf(halfWaves(pair))),
    spacing: 0.4 / degree,
    factors: [radial, angular],
    pairs,
    cartesian: false,
  };
}

/** Each basis by its degree; `density` is the degree that resolves one half wave across the disc. */
export const IMAGE_BASES: Readonly<
  Record<BasisName, { density: number; create(degree: number, coreRadius: (angle: number) => number): ImageBasis }>
> = {
  cosine: { density: 1, create: cosines },
  pixel: { density: 1, create: pixels },
  "logan-shepp": { density: 1, create: loganShepp },
  "angular-legendre": { density: 0.5, create: angularLegendre },
};
