import type { Point } from "../../geometry/lattice.js";
import {
  affineBy,
  closestEllipsoid,
  closestSpheroid,
  ellipsoidSurface,
  type Spheroid,
  spheroidSurface,
} from "../../geometry/surface/ellipsoid.js";
import { linearPart, type Surface } from "../../geometry/surface/surface.js";
import type { Chart, Family } from "../../inversion/shapes/geometry.js";
import { norm } from "../../numerics/vector.js";
import { ballFunctions, generalSurfaces } from "./families.js";

// Families of a few parameters, which have no prior.

const DEGREES: number = 180 / Math.PI;

/** The polar angle and the azimuth of the end of an axis that points up. */
function anglesOf(direction: Point, prefix: string = ""): Record<string, number> {
  const [x, y, z] = direction.map((component) => (direction[2] < 0 ? -component : component));
  return {
    [`${prefix}theta_deg`]: DEGREES * Math.atan2(Math.hypot(x, y), z),
    [`${prefix}phi_deg`]: (DEGREES * Math.atan2(y, x) + 360) % 360,
  };
}

/** The general surfaces of degree 1. */
export const ellipsoids: Family<Surface> = {
  name: "ellipsoid",
  label: "ellipsoid",
  functions: (modes) => generalSurfaces.functions(modes).map(({ body }) => ({ body, mode: 0 })),
  approximate: (surface, modes) => generalSurfaces.approximate(ellipsoidSurface(closestEllipsoid(surface)), modes),
  modesOf: () => 1,
  dimensions(surface): Record<string, number> {
    const [long, middle, short] = closestEllipsoid(surface).axes;
    return {
      length: 2 * long.length,
      width: 2 * middle.length,
      height: 2 * short.length,
      ...anglesOf(long.direction, "length_"),
      ...anglesOf(short.direction, "height_"),
    };
  },
};

export const spheres: Family<Surface> = {
  ...ellipsoids,
  name: "sphere",
  label: "sphere",
  modesOf: () => 0,
  dimensions: (surface) => ({ radius: linearPart(surface)[0][0] }),
};

/** The surface alone does not tell which pole the parameters point to. */
type ChartedSpheroid = Surface & Spheroid;

/** The centre, the equator's radius and the vector to a pole. It passes from prolate to oblate through a ball. */
const spheroidChart: Chart<Surface> = {
  member([x, y, z, radius, ...toPole]): ChartedSpheroid {
    const length = norm(toPole);
    const pole = { length, direction: toPole.map((component) => component / length) };
    const spheroid = { centre: [x, y, z], radius, pole };
    return { ...spheroid, ...spheroidSurface(spheroid) };
  },
  tangents(member): Surface[] {
    const { radius, pole } = member as ChartedSpheroid;
    const [n, turning] = [pole.direction, 1 - radius / pole.length];
    const across = (i: number, j: number): number => Number(i === j) - n[i] * n[j];
    // Of A = r I + (l - r) n n^T, where the vector v = l n has dl = n.dv and dn = (I - n n^T) dv / l.
    const byPole = [0, 1, 2].map((k) =>
      affineBy([0, 0, 0], (i, j) => n[k] * n[i] * n[j] + turning * (across(i, k) * n[j] + n[i] * across(j, k))),
    );
    return [...ballFunctions.slice(0, 3).map(({ body }) => body), affineBy([0, 0, 0], across), ...byPole];
  },
};

export const spheroids: Family<Surface> = {
  name: "spheroid",
  label: "spheroid",
  functions: (modes) => ellipsoids.functions(modes).slice(0, 7),
  chart: spheroidChart,
  approximate(surface, modes): number[] | undefined {
    if (modes === 0) return spheres.approximate(surface, modes);
    const { centre, radius, pole } = closestSpheroid(surface);
    return [...centre, radius, ...pole.direction.map((component) => pole.length * component)];
  },
  modesOf: () => 1,
  dimensions(surface): Record<string, number> {
    const { radius, pole } = closestSpheroid(surface);
    return { length: 2 * pole.length, width: 2 * radius, ...anglesOf(pole.direction) };
  },
};

export const quadrics: readonly Family<Surface>[] = [spheres, spheroids, ellipsoids];
