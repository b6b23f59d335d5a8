import { arcOutline, storedArcPoints } from "../../geometry/arcs/arc.js";
import { arcsOf, type Screen, screenLength } from "../../geometry/arcs/screen.js";
import type { Ball } from "../../geometry/lattice.js";
import { axisDegrees } from "../../inversion/shapes/dimensions.js";
import type { Family, Geometry } from "../../inversion/shapes/geometry.js";
import type { Matrix } from "../../numerics/matrix.js";
import { concatenate, sum } from "../../numerics/vector.js";
import { arcGeometry } from "../cracks/geometry.js";

/** The line and the tips. Its `modes` are its number of tips. `lever` is the length that makes an angle a distance. */
function screens(lever: number): Family<Screen> {
  const screenFrom = ([turn, offset, ...tips]: readonly number[]): Screen => ({ angle: turn / lever, offset, tips });
  return {
    name: "general",
    label: "straight cracks",
    functions: (tips) =>
      Array.from({ length: tips + 2 }, (_, i) => ({
        body: screenFrom(
          Array(tips + 2)
            .fill(0)
            .with(i, 1),
        ),
        mode: 0,
      })),
    modesOf: ({ tips }) => tips.length,
    approximate: ({ angle, offset, tips }) => [angle * lever, offset, ...tips],
    dimensions: ({ angle, tips }) => ({
      ...Object.fromEntries(tips.flatMap((tip, j) => (j % 2 ? [[`length_${(j + 1) / 2}`, tip - tips[j - 1]]] : []))),
      angle_deg: axisDegrees(angle),
    }),
  };
}

/** At the stored points of all the cracks in turn. */
function displacements(screen: Screen, variations: readonly Screen[]): Matrix {
  const [cos, sin] = [Math.cos(screen.angle), Math.sin(screen.angle)];
  const outlines = arcsOf(screen).map((arc) => arcOutline(arc, storedArcPoints(arc)));
  const places = outlines.flatMap(({ x, y }) => x.map((value, j) => value * cos + y[j] * sin));
  const data = concatenate(variations.map(({ angle, offset }) => places.map((place) => offset + angle * place)));
  return { rows: variations.length, columns: places.length, data };
}

/** One screen of about the given length. */
export function screenGeometry(length: number): Geometry<Screen> {
  return {
    families: [screens(length)],
    accuracy: { guess: 1e-2, stage: 1e-3, loosest: 1e-3, finest: 1e-5, ofNoise: 3e-2 },
    nodeLimit: 2048,
    modesFor: () => 2,
    bodyOf: ({ centre: [x, y], radius }) => ({ angle: 0, offset: y, tips: [x - radius, x + radius] }),
    ballOf(screen): Ball {
      const [whole] = arcsOf({ ...screen, tips: [screen.tips[0], screen.tips[0] + screenLength(screen)] });
      return arcGeometry.ballOf(whole);
    },
    combine(bodies, factors): Screen {
      const total = (part: (body: Screen) => number): number => sum(bodies.map((body, i) => factors[i] * part(body)));
      return {
        angle: total(({ angle }) => angle),
        offset: total(({ offset }) => offset),
        tips: bodies[0].tips.map((_, j) => total(({ tips }) => tips[j])),
      };
    },
    layout: ([{ tips }, other]) => ({
      fault:
        !other && tips.every((tip, j) => j === 0 || tip > tips[j - 1])
          ? undefined
          : "the pieces are not those of one shape, in order along its line",
      inside: [undefined],
      covered: () => undefined,
    }),
    distance: (a, b) => arcGeometry.distance(a.flatMap(arcsOf), b.flatMap(arcsOf)),
    // A straight crack has no curvature.
    jumps: () => ({ values: new Float64Array(1), changes: (variations) => variations.map(() => []) }),
    displacements,
  };
}
