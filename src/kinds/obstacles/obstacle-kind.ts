import type { Outline } from "../../geometry/boundary.js";
import type { Point } from "../../geometry/lattice.js";
import type { BodyLayout } from "../../geometry/layout.js";
import { separationFault } from "../../geometry/layout.js";
import { diameter } from "../../geometry/polygon.js";
import type { Probe } from "../../inversion/search/balls/probe.js";
import type { Plan } from "../../inversion/search/plan.js";
import type { Geometry } from "../../inversion/shapes/geometry.js";
import type { ObstacleSummary, Sketch, Truth } from "../../result/result.js";
import type { BodyName } from "../../scattering/physics.js";
import type { ScattererSetting, ShapeSetting } from "../../settings/settings.js";
import { entriesOf, locationOf } from "../../settings/shape-forms.js";
import { pointText } from "../../support/format.js";
import type { InputLocation } from "../../support/input-error.js";
import { InputError } from "../../support/input-error.js";
import type { Bands, ScattererKind, ShapeSummary } from "../kind.js";
import { boundaryScore, type Reference } from "../score.js";
import type { Refining } from "./converged-field.js";
import { outlineForm } from "./outline-form.js";
import type { ErrorBand } from "./seen.js";

/** What sets one kind of obstacle apart from another. */
export interface ObstacleKind<Body> extends Pick<ScattererKind, "suits" | "form" | "bases"> {
  readonly geometry: Geometry<Body>;
  readonly body: BodyName;
  /** In place of the search for closed bodies, where no first guess is given. */
  blindPlan?(probe: Probe<Body>): Plan<Body>;
  /** The relative error that a simulation aims for, when this noise is to be added. */
  simulationAccuracy(noise: number): number;
  readonly refining?: Refining;

  /** `what` names the shape in errors. */
  bodiesOf(shape: ShapeSetting, what: string): Body[];
  /** The remedy for bodies that cannot exist. */
  readonly remedy: string;
  truthOf(shape: ShapeSetting): Truth;
  /** From the first guess: throws an `InputError` if the fit cannot be done here, and warns if it will be long. */
  forecast?(shape: readonly Body[], bands: Bands, modes?: number): string | undefined;
  sketch(shape: readonly Body[], truth: Reference): Sketch;
  /** The bands may be left out. */
  summarize(shape: readonly Body[], bands: readonly ErrorBand[], truth: Reference): ShapeSummary;
}

/** Refuses bodies that cannot be where they are. `faultOf` judges their layout; `what` names their shape. */
export function requireLayout<Body>(
  { geometry, remedy }: ObstacleKind<Body>,
  bodies: readonly Body[],
  antennas: readonly Point[],
  [what, location]: [string, InputLocation],
  faultOf: (layout: BodyLayout) => string | undefined = ({ fault }) => fault,
): BodyLayout {
  const layout = geometry.layout(bodies);
  const [fault, antenna] = [faultOf(layout), layout.covered(antennas)];
  if (fault) throw new InputError(`in ${what}, ${fault}`, remedy, location);
  if (!antenna) return layout;
  const place = pointText(antenna, Math.min(...bodies.map((body) => geometry.ballOf(body).radius)) / 10);
  throw new InputError(
    `the source or receiver at ${place} is inside ${what}`,
    "Check that both use one unit of length",
    location,
  );
}

/** The bodies of a shape, for a solver that takes none inside another. */
export function separateBodies<Body>(
  kind: ObstacleKind<Body>,
  shape: ScattererSetting,
  what: string,
  antennas: readonly Point[],
): Body[] {
  const bodies = entriesOf(shape).flatMap((entry) => kind.bodiesOf(entry.shape, what));
  requireLayout(kind, bodies, antennas, [what, locationOf(shape)], separationFault);
  return bodies;
}

/** The outlines or the meshes of all the entries of a shape. */
export function truthOf(
  { truthOf: ofShape }: Pick<ObstacleKind<unknown>, "truthOf">,
  shape: ScattererSetting | undefined,
): Truth {
  const all = shape === undefined ? [] : entriesOf(shape).map((entry) => ofShape(entry.shape));
  return all[0]?.truth
    ? { truth: all.flatMap(({ truth = [] }) => truth) }
    : all[0]
      ? { true_surface: all.flatMap(({ true_surface = [] }) => true_surface) }
      : {};
}

/** What kinds in 2D share. `stored` gives the points that a result holds, and `measure` the rest of its summary. */
export function outlined<Body>(
  sketched: (body: Body) => Outline,
  stored: (body: Body) => Outline,
  measure: (body: Body, outline: Outline) => Omit<ObstacleSummary, "size">,
  scored: (body: Body) => Outline = sketched,
): Pick<ObstacleKind<Body>, "form" | "sketch" | "summarize"> {
  return {
    form: outlineForm,
    sketch: (shape, truth) => ({
      ...(truth.truth && boundaryScore(shape.map(scored), truth)),
      boundary: shape.map(sketched),
    }),
    summarize(shape, bands, truth): ShapeSummary {
      const boundary = shape.map((body, index) => ({ ...stored(body), ...bands[index] }));
      const obstacles = boundary.map((outline, index) => ({
        size: diameter(outline),
        ...measure(shape[index], outline),
      }));
      return { ...boundaryScore(boundary, truth), obstacles, boundary };
    },
  };
}
