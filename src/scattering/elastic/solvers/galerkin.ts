import { linearCombination, scaleRows } from "../../../numerics/blocks.js";
import { complex } from "../../../numerics/complex.js";
import { type ComplexMatrix, complexZeros } from "../../../numerics/matrix.js";
import type { Grid } from "../../boundary/grid.js";
import { applyStencil, neighbour, type Stencil } from "../../boundary/stencil.js";
import {
  type Discretization,
  type ElasticTraces,
  kernelsOf,
  type Operators,
  reachOn,
  type Trace,
} from "../discretization.js";
import { kernels } from "../kernels.js";
import { Pairs } from "../pairs.js";
import { SEGMENT_RULES, type SegmentRule, unitRule } from "./segment-rules.js";
import { nodesAlong, type Segment, segmentsOf } from "./segments.js";

/** Segments that are within so many of their lengths need the finer rule. */
const NEAR: number = 5;

function ruleFor(a: Segment, b: Segment): SegmentRule {
  if (a === b) return SEGMENT_RULES.same;
  if (a.end === b.start) return SEGMENT_RULES.next;
  if (b.end === a.start) return SEGMENT_RULES.previous;
  const isNear = (a.x - b.x) ** 2 + (a.y - b.y) ** 2 < (NEAR * Math.max(a.length, b.length)) ** 2;
  return isNear ? SEGMENT_RULES.near : SEGMENT_RULES.far;
}

function placePairs(pairs: Pairs, a: Segment, sources: readonly Segment[], rules: readonly SegmentRule[]): void {
  pairs.targetNormal.x.fill(a.dy / a.length);
  pairs.targetNormal.y.fill(-a.dx / a.length);
  let pair = 0;
  sources.forEach((b, index) => {
    for (const point of rules[index]) {
      pairs.sourceNormal.x[pair] = b.dy / b.length;
      pairs.sourceNormal.y[pair] = -b.dx / b.length;
      pairs.place(pair++, a.x - b.x + point[0] * a.dx - point[1] * b.dx, a.y - b.y + point[0] * a.dy - point[1] * b.dy);
    }
  });
  pairs.evaluate(pair);
}

/** Adds the integrals of a kernel's `values` against the hat functions of two segments, or against their slopes. */
function addIntegrals(
  { data, columns }: ComplexMatrix,
  a: Segment,
  b: Segment,
  rule: SegmentRule,
  values: Float64Array,
  first: number,
  ofSlopes: boolean,
): void {
  for (let corner = 0; corner < 4; corner++) {
    const [i, j] = [corner >> 1, corner & 1];
    const upper = 4 * ((i ? a.end : a.start) * columns + (j ? b.end : b.start));
    for (let point = 0, at = 4 * first; point < rule.length; point++, at += 4) {
      const place = rule[point];
      const hats = (i ? place[0] : 1 - place[0]) * (j ? place[1] : 1 - place[1]) * a.length * b.length;
      const factor = place[2] * (ofSlopes ? (i === j ? 1 : -1) : hats);
      for (let part = 0; part < 4; part++) {
        data[upper + part] += factor * values[at + part];
        data[upper + 2 * columns + part] += factor * values[(values.length >> 1) + at + part];
      }
    }
  }
}

/**
 * Galerkin's method on the inscribed polygon (Bao, Xu and Yin 2017). Tractions as well as displacements are
 * continuous and piecewise linear here, which makes its order two.
 */
export function galerkin(grid: Grid): Discretization {
  const segments = segmentsOf(grid);
  const before = (node: number): Segment => segments[neighbour(grid, node, -1)];
  const perLength = segments.map(({ start, length }) => 2 / (before(start).length + length));
  /** The share of each node's mean that falls to a point on each of its two segments. */
  const hatsAt =
    (place: number): Stencil =>
    (node) => [
      [before(node).start, place * before(node).length * perLength[node]],
      [node, (1 - place) * segments[node].length * perLength[node]],
    ];
  const mass: Stencil = (node) => [
    [before(node).start, (before(node).length * perLength[node]) / 6],
    [node, 2 / 3],
    [segments[node].end, (segments[node].length * perLength[node]) / 6],
  ];
  return {
    grid,
    mass: { displacement: mass, traction: mass },
    nodal: (displacement) => displacement,
    test(waves): ElasticTraces {
      const samples = unitRule(3).map(([place, weight]) => ({ place, weight, ...waves(nodesAlong(segments, place)) }));
      const mean = (trace: Trace): ComplexMatrix =>
        linearCombination(
          ...samples.map(
            (node) => [complex(node.weight), applyStencil(grid, hatsAt(node.place), node[trace])] as const,
          ),
        );
      return { displacement: mean("displacement"), traction: mean("traction") };
    },
    operators(medium, side, names): Operators {
      const matrices = names.map(() => complexZeros(2 * grid.size, 2 * grid.size));
      const { same, next, near } = SEGMENT_RULES;
      const capacity = same.length + 2 * next.length + near.length * grid.size;
      const [pairs, values] = [new Pairs(medium, capacity), new Float64Array(8 * capacity)];
      for (const a of segments) {
        const { start, count } = reachOn(grid, side)(a.start);
        const sources = segments.slice(start, start + count);
        const rules = sources.map((b) => ruleFor(a, b));
        placePairs(pairs, a, sources, rules);
        names.forEach((name, index) => {
          for (const kernel of kernelsOf([name])) {
            kernels[kernel](pairs, values, 0, 4 * capacity);
            for (let b = 0, first = 0; b < count; first += rules[b++].length) {
              addIntegrals(matrices[index], a, sources[b], rules[b], values, first, kernel === "principal");
            }
          }
        });
      }
      return Object.fromEntries(names.map((name, index) => [name, scaleRows(matrices[index], perLength)]));
    },
  };
}
