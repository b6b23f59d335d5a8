import type { Outline } from "../boundary.js";
import { highestMode } from "../curve.js";
import type { BodyLayout, LayoutTests } from "../layout.js";
import { layoutBy } from "../layout.js";
import { CLOSED, crosses, diameter, distanceTo, gapBetween } from "../polygon.js";
import { type Arc, arcOutline } from "./arc.js";

/** Closer than this share of an arc's size is contact. */
const CONTACT: number = 1e-6;

/** A chain of points that follows the arc closely enough to judge its layout. */
export const chainOf = (arc: Arc): Outline => arcOutline(arc, Math.max(65, 4 * highestMode(arc) + 1));

function doublesBack({ x, y }: Outline): boolean {
  const onward = (j: number): number => (x[j] - x[j - 1]) * (x[j + 1] - x[j]) + (y[j] - y[j - 1]) * (y[j + 1] - y[j]);
  return x.some((_, j) => j > 0 && j < x.length - 1 && !(onward(j) > 0));
}

const TESTS: LayoutTests<Outline & { readonly reach: number }> = {
  noun: "crack",
  flaw(chain): string | undefined {
    const { x, y, reach } = chain;
    if (doublesBack(chain)) return "doubles back on itself";
    if (crosses(chain, chain)) return "crosses itself";
    return Math.hypot(x[0] - x[x.length - 1], y[0] - y[y.length - 1]) < reach ? "has tips that meet" : undefined;
  },
  meet: (a, b) => gapBetween(a, b) < a.reach,
  holds: (chain, [x, y]) => distanceTo(chain, x, y) < chain.reach,
  pointOf: CLOSED.pointOf,
};

export const arcLayout = (shape: readonly Arc[]): BodyLayout =>
  layoutBy(
    TESTS,
    shape.map(chainOf).map((chain) => ({ ...chain, reach: CONTACT * diameter(chain) })),
  );
