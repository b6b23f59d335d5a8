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

/** For each point of a counter-clockwise polygon, the nearest one that faces it, if that is within `reach`. */
export function facingPoints({ x, y }: Points, reach: number): Facing[] {
  const count = x.length;
  const distance = (i: number, j: number): number => Math.sqrt((x[i] - x[j]) ** 2 + (y[i] - y[j]) ** 2);
  const arc = new Float64Array(count + 1);
  for (let i = 0; i < count; i++) arc[i + 1] = arc[i] + distance(i, (i + 1) % count);
  const normalAt = (i: number): number[] => {
    const [before, after] = [(i || count) - 1, (i + 1) % count];
    return [y[after] - y[before], x[before] - x[after]].map((part) => part / distance(before, after));
  };
  return Array.from(x.keys()).flatMap((i) => {
    let [nearest, least] = [-1, reach];
    for (let j = 0; j < count; j++) {
      const [own, along] = [distance(i, j), Math.abs(arc[i] - arc[j])];
      if (own < least && DETOUR * own < Math.min(along, arc[count] - along)) [nearest, least] = [j, own];
    }
    if (nearest < 0) return [];
    const [[ax, ay], [bx, by]] = [normalAt(i), normalAt(nearest)];
    // Along the mean of both normals, so that it does not matter how the points are staggered.
    const depth = ((x[i] - x[nearest]) * (ax - bx) + (y[i] - y[nearest]) * (ay - by)) / Math.hypot(ax - bx, ay - by);
    return ax * bx + ay * by < -0.5 ? [{ points: [i, nearest], gap: Math.abs(depth), side: Math.sign(depth) }] : [];
  });
}
