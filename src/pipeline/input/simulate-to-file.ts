import { rowCount } from "../../measurements/columns.js";
import { writeMeasurements } from "../../measurements/write-measurements.js";
import { resolveSettings } from "../settings/resolve.js";
import { shapeKeys } from "../settings/schema.js";
import { type Input, loadShapes } from "./load-input.js";
import { protectInputs } from "./protect-inputs.js";
import { loadShape } from "./read-shape.js";

export interface SimulationRequest {
  /** A named shape or a path. */
  readonly shape: string;
  readonly out: string;
  /** The noise to add. That of the input's settings only describes its own data. */
  readonly noise?: number;
}

/** Predicts the rows of an input, and writes them to a file that is none of those it read. */
export async function simulateToFile(
  input: Input,
  request: SimulationRequest,
): Promise<{ readonly samples: number; readonly warnings: readonly string[] }> {
  const { measurements: like, locate } = input;
  const [settings, shape] = [await loadShapes(input.settings, locate), await loadShape(request.shape)];
  protectInputs(request.out, input, [shape, ...shapeKeys.map((key) => settings[key])]);
  await resolveSettings(like, settings, locate, shape);
  const { simulate } = await import("../simulate.js");
  const simulated = await simulate(like, shape, { ...settings, noise: request.noise });
  await writeMeasurements(simulated, request.out);
  return { samples: rowCount(simulated), warnings: simulated.warnings };
}
