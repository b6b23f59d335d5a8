/** A function and its first three derivatives at a point. */
export type Jet = readonly [number, number, number, number];

/** Of f(g), from those of g at s and of f at g(s). */
export const composed = (f: Jet, [, a, b, c]: Jet): Jet => [
  f[0],
  f[1] * a,
  f[2] * a * a + f[1] * b,
  f[3] * a ** 3 + 3 * f[2] * a * b + f[1] * c,
];

/** Kress's (1990) substitution w = 2 pi v^p / (v^p + (1 - v)^p), v being a cubic. It vanishes to order p at both ends. */
export function substitution(s: number, p: number): Jet {
  const [x, cubic] = [s / Math.PI - 1, 0.5 - 1 / p];
  const v = cubic * x ** 3 + x / p + 0.5;
  const inner: Jet = [
    v,
    (3 * cubic * x * x + 1 / p) / Math.PI,
    (6 * cubic * x) / Math.PI ** 2,
    (6 * cubic) / Math.PI ** 3,
  ];
  // w is the logistic function of p log(v / (1 - v)).
  const [a, b] = [1 / v, 1 / (1 - v)];
  const logit: Jet = [p * Math.log(v * b), p * (a + b), p * (b * b - a * a), 2 * p * (a ** 3 + b ** 3)];
  const [done, left] = [1 / (1 + Math.exp(-logit[0])), 1 / (1 + Math.exp(logit[0]))];
  const rate = 2 * Math.PI * done * left;
  return composed(
    [2 * Math.PI * done, rate, rate * (left - done), rate * (1 - 6 * done * left)],
    composed(logit, inner),
  );
}
