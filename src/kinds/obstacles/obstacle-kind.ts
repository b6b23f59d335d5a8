import type { Run } from "../../inversion/run.js";
import type { Finding, ObstacleTask } from "../../inversion/search/obstacle-fit.js";
import type { Geometry } from "../../inversion/shapes/geometry.js";
import type { Fitting } from "../../inversion/task.js";
import type { Sketch, Truth } from "../../result/result.js";
import type { BodyName } from "../../scattering/physics.js";
import type { ShapeSetting } from "../../settings/settings.js";
import type { Bands, ScattererKind, ShapeSummary } from "../kind.js";
import type { Refining } from "./converged-field.js";

/** What sets one kind of obstacle apart from another. */
export interface ObstacleKind<Body> extends Pick<ScattererKind, "suits" | "form" | "bases"> {
  readonly geometry: Geometry<Body>;
  readonly body: BodyName;
  /** In place of the search that starts from balls. */
  find?(run: Run, task: ObstacleTask<Body>): Fitting<Body, Finding<Body>>;
  /** The relative error that a simulation aims for, when this noise is to be added. */
  simulationAccuracy(noise: number): number;
  readonly refining?: Refining;

  /** The bodies of a shape that waves are to be scattered by. `what` names it in errors. */
  bodiesOf(shape: ShapeSetting, what: string, antennas: readonly (readonly number[])[]): Body[];
  truthOf(shape: ShapeSetting): Truth;
  /** From the first guess: throws an `InputError` if the fit cannot be done here, and warns if it will be long. */
  forecast?(shape: readonly Body[], bands: Bands, modes?: number): string | undefined;
  sketch(shape: readonly Body[], truth: Truth): Sketch;
  /** `deviations` are at the stored points of each body. */
  summarize(shape: readonly Body[], deviations: readonly number[][], truth: Truth): ShapeSummary;
}
