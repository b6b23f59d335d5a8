import { polygonsNear } from "../../geometry/polygons/simplify.js";
import { alongEdges, type Polygon, polygonLayout } from "../../geometry/polygons/vertices.js";
import { briefFit } from "../../inversion/search/descend.js";
import type { ObstacleFit } from "../../inversion/search/obstacle-fit.js";
import type { Move, Plan, Proposals, Searching } from "../../inversion/search/plan.js";
import { routePlan } from "../../inversion/search/plans.js";
import { evidenceScores, systematicData } from "../../inversion/search/ranking.js";
import { sum } from "../../numerics/vector.js";
import { shapeOf, withShape } from "../../scattering/scene.js";
import type { SmoothSearch } from "./from-smooth.js";
import { polygonGeometry } from "./geometry.js";

/** How closely each start follows the smooth reconstruction, as a share of its diameter. */
const TOLERANCES: readonly number[] = [0.02, 0.012, 0.007, 0.004];
/** What a vertex costs in score, beyond its parameters: it could have been on any edge. */
const VERTEX_COST: number = 6;
/** Where the residual is systematic a vertex might only mimic it, so it must lower the misfit by 3%. */
const SYSTEMATIC_COST: number = -2 * Math.log(0.97);
const BISECTED_ITERATIONS: number = 4;
const MOST_VERTICES: number = polygonGeometry.modesFor(0);

const countsOf = (shape: readonly Polygon[]): number[] => shape.map(({ x }) => x.length);

/** Polygons for the outlines, with ever more vertices. */
function startsFor(outlines: readonly Polygon[], most: number): Polygon[][] {
  const choices = outlines.map((outline) =>
    polygonsNear(outline, most).filter(({ polygon }) => !polygonLayout([polygon]).fault),
  );
  const shapes = TOLERANCES.map((tolerance) =>
    choices.flatMap((options) => (options.find(({ error }) => error < tolerance) ?? options.at(-1))?.polygon ?? []),
  );
  return shapes.filter((shape, i) => i === 0 || String(countsOf(shape)) !== String(countsOf(shapes[i - 1])));
}

const withVertices = (outline: Polygon, count: number): Polygon => polygonsNear(outline, count)[count - 3].polygon;

/** Takes a vertex away. */
const prune: Move<Polygon> = {
  when: "always",
  *propose({ scene }): Proposals<Polygon> {
    for (const [part, polygon] of shapeOf(scene).entries()) {
      const { length } = polygon.x;
      if (length > 3)
        yield {
          scene: withShape(scene, shapeOf(scene).with(part, withVertices(polygon, length - 1))),
          fittedUpTo: Infinity,
        };
    }
  },
};

/** Lets every edge bend in its middle for a few steps, and keeps the one or two bends that the data asks for most. */
const grow: Move<Polygon> = {
  when: "stalled",
  *propose({ scene }, search): Proposals<Polygon> {
    const shape = shapeOf(scene).map((polygon) => alongEdges(polygon, Array(polygon.x.length).fill([0, 0.5])));
    const bent = yield* briefFit(search, withShape(scene, shape), BISECTED_ITERATIONS);
    for (const more of [1, 2]) {
      for (const [part, { body: outline }] of bent?.scene.parts.entries() ?? []) {
        const count = shapeOf(scene)[part].x.length + more;
        if (count <= MOST_VERTICES)
          yield {
            scene: withShape(scene, shapeOf(scene).with(part, withVertices(outline, count))),
            fittedUpTo: Infinity,
          };
      }
    }
  },
};

/** Fits polygons from a smooth reconstruction, and chooses their numbers of vertices by marginal likelihood. */
export function polygonPlan(smooth: SmoothSearch<Polygon>): Plan<Polygon> {
  function* nearSmooth(search: Searching<Polygon>): Proposals<Polygon> {
    const { outlines, startAt } = yield* smooth(search, (outline) => outline);
    for (const shape of startsFor(outlines, MOST_VERTICES)) {
      const [before] = search.fits;
      yield { scene: startAt(shape), fittedUpTo: Infinity, isInsistent: true, racesNext: true };
      if (before && before === search.fits[0]) return;
    }
  }
  const scoresOf = (fits: readonly ObstacleFit<Polygon>[]): number[] => {
    const cost = VERTEX_COST + SYSTEMATIC_COST * systematicData(fits);
    return evidenceScores(fits).map((score, at) => score + cost * sum(countsOf(shapeOf(fits[at].scene))));
  };
  return { ...routePlan([nearSmooth], [grow, prune]), scoresOf };
}
