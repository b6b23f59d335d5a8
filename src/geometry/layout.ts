import type { Point } from "./lattice.js";

/** How bodies lie to each other. */
export interface BodyLayout {
  /** Why they cannot exist together, if they cannot. */
  readonly fault?: string;
  /** For each body, the innermost one that holds it. */
  readonly inside: readonly (number | undefined)[];
  /** The first of the points that a body covers. */
  covered(points: readonly Point[]): Point | undefined;
}

/** The tests of one kind of body, on a stand-in such as a polygon for a curve. */
export interface LayoutTests<StandIn> {
  readonly noun: string;
  /** Completes "obstacle 1 ...". */
  flaw(body: StandIn, index: number): string | undefined;
  meet(a: StandIn, b: StandIn): boolean;
  holds(body: StandIn, point: Point): boolean;
  pointOf(body: StandIn): Point;
}

export function layoutBy<StandIn>(
  { noun, flaw, meet, holds, pointOf }: LayoutTests<StandIn>,
  bodies: readonly StandIn[],
): BodyLayout {
  const covered: BodyLayout["covered"] = (points) => points.find((point) => bodies.some((body) => holds(body, point)));
  for (const [i, body] of bodies.entries()) {
    const found = flaw(body, i);
    const met = found ? -1 : bodies.slice(0, i).findIndex((other) => meet(body, other));
    const fault = found ? `${noun} ${i + 1} ${found}` : met >= 0 && `${noun}s ${met + 1} and ${i + 1} cross or touch`;
    if (fault) return { fault, inside: [], covered };
  }
  const holders = bodies.map((body, i) => [...bodies.keys()].filter((j) => j !== i && holds(bodies[j], pointOf(body))));
  return { inside: holders.map((all) => all.find((j) => holders[j].length === all.length - 1)), covered };
}

/** Why the bodies are not separate, if they are not. */
export function separationFault({ fault, inside }: BodyLayout): string | undefined {
  const held = inside.findIndex((holder) => holder !== undefined);
  return fault ?? (held < 0 ? undefined : `obstacle ${held + 1} lies inside obstacle ${Number(inside[held]) + 1}`);
}
