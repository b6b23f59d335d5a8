import * as z from "zod/mini";
import type { DefinitionsOf } from "../../keys/definition.js";
import { fraction, nonNegative, positive, text, type ValueKind, wholeNumber } from "../../keys/values.js";
import type { ScattererSetting, Settings } from "../../settings/settings.js";
import { shape } from "../../settings/shape-value.js";
import { isMapping } from "../../support/mapping.js";
import { generalKeys } from "../settings/schema.js";

/** The keys that only reprocessing reads. None of them changes a result. */
export interface JobKeys {
  readonly schedule?: string;
  readonly timezone?: string;
  readonly history?: number;
  readonly attempts?: number;
  readonly time_limit_seconds?: number;
  readonly memory_limit_mb?: number;
  readonly settle_seconds?: number;
}

/** The keys of a pipeline file that are not settings. */
export interface PipelineKeys extends JobKeys {
  readonly measurements?: string;
  readonly out?: string;
  readonly images?: boolean;
  readonly simulate?: object;
  readonly compare?: object;
}

export interface SimulateKeys {
  readonly shape?: ScattererSetting;
  readonly layout?: object;
  readonly noise?: number;
  readonly seed?: number;
  readonly solver?: Settings["solver"];
}

export const path: ValueKind<string> = {
  // Decoding leaves U+FFFD where a legacy code page had a letter.
  schema: z.string().check(z.regex(/^[^\p{Cc}\ufffd]+$/u)),
  json: text.json,
  expected: "a path, in a file that is saved as UTF-8",
  placeholder: "path",
};

const block: ValueKind<object> = {
  schema: z.custom<object>(isMapping),
  json: { type: "object" },
  expected: "a block of indented keys",
  placeholder: "block",
};

function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat("en", { timeZone }));
  } catch {
    return false;
  }
}

export const jobDefaults = { history: 3, attempts: 3, time_limit_seconds: 21_600, settle_seconds: 5 };

const jobKeys: DefinitionsOf<JobKeys> = {
  schedule: { ...text, placeholder: "cron", description: "When the schedule command runs a pass" },
  timezone: {
    schema: z.string().check(z.refine(isTimeZone)),
    json: text.json,
    expected: "the name of a time zone, such as Europe/Paris or UTC",
    placeholder: "zone",
    description: "Of the schedule; else the machine's",
  },
  history: { ...wholeNumber(0, 10_000), default: jobDefaults.history, description: "Replaced results kept a file" },
  attempts: {
    ...wholeNumber(1, 10),
    default: jobDefaults.attempts,
    description: "At a job that crashes or cannot write",
  },
  time_limit_seconds: { ...positive, default: jobDefaults.time_limit_seconds, description: "A longer job fails" },
  memory_limit_mb: { ...positive, description: "A job with more resident memory fails" },
  settle_seconds: {
    ...nonNegative,
    default: jobDefaults.settle_seconds,
    description: "How long a watched file must stay unchanged",
  },
};

export const pipelineKeys: DefinitionsOf<PipelineKeys> = {
  measurements: { ...path, description: "The measurement file; for reprocessing, a glob" },
  out: { ...path, description: "The folder for the results" },
  images: {
    schema: z.boolean(),
    json: { type: "boolean" },
    expected: "true or false",
    placeholder: "true|false",
    default: "true",
    description: "Whether to write pictures",
  },
  simulate: { ...block, description: "Simulated data, in place of measurements" },
  compare: { ...block, description: "The options of the compare command" },
  ...jobKeys,
};

export const simulateKeys: DefinitionsOf<SimulateKeys> = {
  shape: {
    ...shape,
    description: "The obstacle: a named shape such as kite, a boundary CSV, an OBJ file, a result's folder or a scene",
  },
  layout: { ...block, description: "The experiment" },
  noise: { ...fraction, description: "Adds noise of this relative L2 size; else none" },
  seed: { ...generalKeys.seed, description: "Seeds the noise" },
  solver: {
    ...generalKeys.solver,
    description: "Makes the data by another solver than the one that inverts it",
  },
};
