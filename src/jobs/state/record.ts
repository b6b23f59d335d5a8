import * as z from "zod/mini";
import { assessmentFields } from "../../result/confidence.js";
import { recordPath } from "./layout.js";
import { readState, writeState } from "./state-file.js";

export const resultNote = z.object({
  key: z.string(),
  /** The SHA-256 of its `result.json` or `comparison.json`. */
  seal: z.string(),
  /** In ISO 8601. */
  finished: z.string(),
  explains_data: z.boolean(),
  ...assessmentFields,
  misfit: z.optional(z.number()),
  warnings: z.readonly(z.array(z.string())),
  /** How far the shape is from the previous result's, over that one's size. */
  moved: z.optional(z.number()),
});

const failure = z.object({
  /** Bad `input` and a `limit` are final at once, a `crash` after some attempts, the `environment` never. */
  kind: z.enum(["input", "limit", "crash", "environment"]),
  reason: z.string(),
});

const jobRecord = z.looseObject({
  input: z.string(),
  job: z.string(),
  /** The last good result. */
  result: z.optional(resultNote),
  failure: z.optional(z.extend(failure, { key: z.string(), limits: z.optional(z.string()) })),
});

/** What a pass needs to know of a result without opening it. */
export type ResultNote = Readonly<z.infer<typeof resultNote>>;
export type Failure = Readonly<z.infer<typeof failure>>;
/** How the last job on an input ended. */
export type JobRecord = Readonly<z.infer<typeof jobRecord>>;

export function readRecord(out: string, input: string): JobRecord | undefined {
  return readState(recordPath(out, input), jobRecord);
}

export function writeRecord(out: string, record: JobRecord): void {
  writeState(recordPath(out, record.input), record);
}
