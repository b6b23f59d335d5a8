import type { Points } from "./curve.js";

/** Two points of a closed boundary that face each other across a wall or a slot. */
export interface Facing {
  readonly points: readonly [number, number];
  readonly gap: number;
  /** 1 across a wall, which thickens as both move outwards, and -1 across a slot. */
  readonly side: number;
}

/** Points face each other if the way along the boundary is this many times their distance. */
const DETOUR: number = 2.5;

/** The outward unit normal of a counter-clockwise polygon. */
function normalAt({ x, y }: Points, i: number): number[] {
  const [before, after] = [(i || x.length) - 1, (i + 1) % x.length];
  const across = [y[after] - y[before], x[before] - x[after]];
  return across.map((part) => part / Math.hypot(...across));
}

/** Two points of different bodies, with how fast the gap widens as each moves outwards. */
export interface Approach {
  readonly points: readonly [number, number];
  readonly gap: number;
  readonly rates: readonly [number, number];
}

/** For each point of one polygon, the nearest of another, if that is within `reach`. */
export function approaches(a: Points, b: Points, reach: number): Approach[] {
  return Array.from(a.x.keys()).flatMap((i) => {
    let [j, least] = [-1, reach ** 2];
    for (let other = 0; other < b.x.length; other++) {
      const square = (b.x[other] - a.x[i]) ** 2 + (b.y[other] - a.y[i]) ** 2;
      if (square < least) [j, least] = [other, square];
    }
    if (j < 0) return [];
    const gap = Math.sqrt(least);
    const along = ([nx, ny]: number[]): number => (nx * (b.x[j] - a.x[i]) + ny * (b.y[j] - a.y[i])) / gap;
    return { points: [i, j], gap, rates: [-along(normalAt(a, i)), along(normalAt(b, j))] };
  });
}

/** For each point of a counter-clockwise polygon, the nearest one that faces it, if that is within `reach`. */
export function facingPoints({ x, y }: Points, reach: number): Facing[] {
  const count = x.length;
  const distance = (i: number, j: number): number => Math.sqrt((x[i] - x[j]) ** 2 + (y[i] - y[j]) ** 2);
  const arc = new Float64Array(count + 1);
  for (let i = 0; i < count; i++) arc[i + 1] = arc[i] + distance(i, (i + 1) % count);
  return Array.from(x.keys()).flatMap((i) => {
    let [nearest, least] = [-1, reach];
    for (let j = 0; j < count; j++) {
      const [own, along] = [distance(i, j), Math.abs(arc[i] - arc[j])];
      if (own < least && DETOUR * own < Math.min(along, arc[count] - along)) [nearest, least] = [j, own];
    }
    if (nearest < 0) return [];
    const [[ax, ay], [bx, by]] = [normalAt({ x, y }, i), normalAt({ x, y }, nearest)];
    // Along the mean of both normals, so that it does not matter how the points are staggered.
    const depth = ((x[i] - x[nearest]) * (ax - bx) + (y[i] - y[nearest]) * (ay - by)) / Math.hypot(ax - bx, ay - by);
    return ax * bx + ay * by < -0.5 ? [{ points: [i, nearest], gap: Math.abs(depth), side: Math.sign(depth) }] : [];
  });
}
