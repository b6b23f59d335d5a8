import type { Experiment } from "../measurements/survey.js";
import type { Complex } from "../numerics/complex.js";
import type { Grid } from "./boundary/grid.js";
import type { Traces } from "./boundary/traces.js";
import type { OperatorMatrices } from "./helmholtz/operators.js";
import type { ModelDefinition, ModelParameters } from "./model.js";

/** What surrounds the bodies, in 2D. Its Green's function is that of free space, plus a smooth rest. */
export interface Background {
  /** The wavenumber about the bodies, over the experiment's. */
  readonly index: Complex;
  /** Whether a shift of the bodies changes only the phases of their far fields. */
  readonly isHomogeneous: boolean;
  /** The field of each source on the boundary, with no body there. */
  sourceWaves(grid: Grid, experiment: Experiment): Traces;
  /** The same for each receiver, taken as a source. */
  receiverWaves(grid: Grid, experiment: Experiment): Traces;
  /** Of each sample, with no body there. */
  incidentField(experiment: Experiment): Float64Array;
  /** The rest between all nodes (`single`), and its derivatives along the normal at the source, at the target, and at both. */
  rest?(grid: Grid, experiment: Experiment): OperatorMatrices;
  /** Why no body can reach a place, if none can: "lies below the ground", say. */
  excludes?(x: number, y: number): string | undefined;
}

/** A background that the `background` setting can name. Its parameters become settings. */
export interface BackgroundDefinition extends Pick<ModelDefinition, "name" | "description" | "parameters"> {
  /** Throws an `InputError` for values that cannot exist. */
  create(parameters: ModelParameters): Background;
}
