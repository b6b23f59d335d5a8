import { type Arc, arcOutline, measureArc, storedArcPoints } from "../../geometry/arcs/arc.js";
import { fitArc } from "../../geometry/arcs/fit-arc.js";
import type { ShapeSetting } from "../../settings/settings.js";
import { locationOf, outlinesFor } from "../../settings/shape-forms.js";
import { InputError } from "../../support/input-error.js";
import type { ScattererKind } from "../kind.js";
import { obstacleKind } from "../obstacles/kind.js";
import type { ObstacleKind } from "../obstacles/obstacle-kind.js";
import { outlined } from "../obstacles/obstacle-kind.js";
import { crackPlan } from "./find.js";
import { arcGeometry } from "./geometry.js";

const SKETCH_POINTS: number = 129;
/** Points that are farther than this from their smooth arc, over its size, have a kink or are out of order. */
const LARGEST_RESIDUAL: number = 2e-3;

const REMEDY: string = "Give separate smooth arcs, each by points that run from tip to tip";

function bodiesOf(shape: ShapeSetting, what: string): Arc[] {
  const fits = outlinesFor(shape, "crack").map(fitArc);
  const rough = fits.findIndex(({ residual }) => !(residual <= LARGEST_RESIDUAL));
  if (rough < 0) return fits.map(({ arc }) => arc);
  throw new InputError(`in ${what}, crack ${rough + 1} has no smooth arc close to it`, REMEDY, locationOf(shape));
}

export const crackKind: ObstacleKind<Arc> = {
  suits: ({ geometry }, dimension) => dimension === 2 && geometry === "crack",
  geometry: arcGeometry,
  blindPlan: crackPlan,
  body: "arc",

  simulationAccuracy: () => 1e-11,

  bodiesOf,
  remedy: REMEDY,
  truthOf: (shape) => ({ truth: outlinesFor(shape, "crack").map(({ x, y }) => ({ x, y, open: true })) }),
  ...outlined<Arc>(
    (arc) => arcOutline(arc, SKETCH_POINTS),
    (arc) => arcOutline(arc, storedArcPoints(arc)),
    (arc) => ({ centre: measureArc(arc).centre }),
  ),
};

/** Open arcs in 2D. */
export const cracks: ScattererKind = obstacleKind(crackKind);
