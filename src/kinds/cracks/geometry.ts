import {
  type Arc,
  arcOf,
  arcOutline,
  measureArc,
  sampleArc,
  storedArcPoints,
  straightArc,
  termOf,
} from "../../geometry/arcs/arc.js";
import { arcNear } from "../../geometry/arcs/fit-arc.js";
import { arcLayout, chainOf } from "../../geometry/arcs/validity.js";
import { highestMode, type Points } from "../../geometry/curve.js";
import type { Ball } from "../../geometry/lattice.js";
import { shapeError } from "../../geometry/polygon.js";
import { displacementsAlong } from "../../geometry/variations.js";
import type { Family, Geometry } from "../../inversion/shapes/geometry.js";
import type { Matrix } from "../../numerics/matrix.js";
import { clamp, minimumBy } from "../../numerics/vector.js";
import { curvatureJumps } from "../curves/curvature-jumps.js";
import { curveGeometry } from "../curves/geometry.js";

/** Two tips are near when their gap is below this share of the shorter crack's length. */
const NEAR: number = 0.6;

/** The degree and the axis of each parameter: the centre, half the chord, and then the bends. */
const parametersUpTo = (modes: number): [number, number][] =>
  Array.from({ length: Math.max(3, 2 * modes + 2) }, (_, i) => [i >> 1, i % 2]);

/** Any open arc, by its Chebyshev coefficients. A straight crack has no penalty. */
const generalArcs: Family<Arc> = {
  name: "general",
  label: "open arc",
  functions: (modes) =>
    parametersUpTo(modes).map(([degree, axis]) => ({
      body: arcOf(Array.from({ length: degree + 1 }, (_, m) => (m < degree ? [0, 0] : [1 - axis, axis]))),
      mode: degree < 2 ? 0 : degree,
    })),
  approximate: (arc, modes) => parametersUpTo(modes).map(([degree, axis]) => termOf(arc, degree)[axis]),
  dimensions: (arc) => ({ length: measureArc(arc).length }),
};

function displacements(arc: Arc, variations: readonly Arc[]): Matrix {
  const count = storedArcPoints(arc);
  const sample = (each: Arc): Points => {
    const { x, y } = arcOutline(each, count);
    return { x: Float64Array.from(x), y: Float64Array.from(y) };
  };
  const { x, y } = sample(arc);
  const chord = (values: Float64Array, j: number): number =>
    values[Math.min(count - 1, j + 1)] - values[Math.max(0, j - 1)];
  const across = (values: Float64Array, sign: number): Float64Array =>
    values.map((_, j) => (sign * chord(values, j)) / Math.hypot(chord(x, j), chord(y, j)));
  return displacementsAlong(variations, { x: across(y, 1), y: across(x, -1) }, sample);
}

/** One arc through both, joined at their nearest tips. */
function merge(a: Arc, b: Arc): Arc | undefined {
  const [first, second] = [a, b].map(chainOf).map(({ x, y }) => x.map((value, j) => [value, y[j]]));
  const gap = ([before, after]: number[][][]): number =>
    Math.hypot(...after[0].map((value, axis) => value - before[before.length - 1][axis]));
  const joins = [first, first.toReversed()].flatMap((head) =>
    [second, second.toReversed()].map((tail) => [head, tail]),
  );
  const join = minimumBy(joins, gap);
  if (gap(join) > NEAR * Math.min(measureArc(a).length, measureArc(b).length)) return undefined;
  return arcNear({ x: join.flat().map(([x]) => x), y: join.flat().map(([, y]) => y) }, 5);
}

/** The crack made straight, in each of some directions. */
export function turnedArcs(arc: Arc): Arc[] {
  const { centre, length } = measureArc(arc);
  return [0, 1, 2, 3].map((quarter) => straightArc(centre, length / 2, (quarter * Math.PI) / 4));
}

/** Smooth open arcs. The ball of an arc has its length for a diameter, and the body of a ball is that diameter. */
export const arcGeometry: Geometry<Arc> = {
  families: [generalArcs],
  accuracy: curveGeometry.accuracy,
  nodeLimit: 768,
  modesFor: (size) => Math.ceil(clamp(1.5 * size + 6, 10, 48)),
  bodyOf: ({ centre, radius }) => straightArc(centre, radius),
  ballOf(arc): Ball {
    const { centre, length } = measureArc(arc);
    return { centre, radius: length / 2 };
  },
  combine: curveGeometry.combine,
  layout: arcLayout,
  distance: (a, b) => shapeError(a.map(chainOf), b.map(chainOf)),
  jumps: (arc, size) => curvatureJumps(arc, size, { sample: sampleArc, open: true }),
  displacements,
  merge,
  variants: turnedArcs,
  reparametrize: (arc) => arcNear(chainOf(arc), highestMode(arc)),
};
