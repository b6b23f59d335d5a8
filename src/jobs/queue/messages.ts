import { isAbsolute } from "node:path";
import { type Check, type Fields, having, isText, optional } from "../../support/checks.js";
import { InputError } from "../../support/input-error.js";
import { isMapping } from "../../support/mapping.js";
import type { Job, Outcome } from "../job.js";
import { isPathBelow } from "../state/layout.js";
import { isResultNote } from "../state/record.js";

// Anyone who can reach Redis can write to it, so nothing that comes from there is taken on trust.

export const JOB_QUEUE: string = "unscatter";

const isName: Check = (value) => typeof value === "string" && /^[\w.+-]{1,64}$/.test(value);
const isFullPath: Check = (value) => typeof value === "string" && isAbsolute(value) && !value.includes("\0");

const JOB: Fields = {
  id: isName,
  version: isName,
  pipeline: isFullPath,
  out: isFullPath,
  input: isPathBelow,
  folder: isPathBelow,
  follows: optional(isText),
} satisfies Record<keyof Job, Check>;

export function parseJob(data: unknown): Job {
  const given = isMapping(data) ? data : {};
  const isValid = (key: string): boolean => Object.hasOwn(JOB, key) && JOB[key](given[key]);
  const faulty = Object.keys({ ...JOB, ...given }).find((key) => !isValid(key));
  if (faulty === undefined) return data as Job;
  const problem = `the job's data is not valid: "${faulty.slice(0, 64)}" is missing, malformed or unknown`;
  throw new InputError(problem, "Enqueue jobs with unscatter reprocess --queue");
}

const isOutcome: Check = having({
  state: (state) => ["processed", "skipped", "failed"].includes(state as string),
  reason: optional(isText),
  result: optional(isResultNote),
});

export function parseOutcome(data: unknown): Outcome {
  return isOutcome(data) ? (data as Outcome) : { state: "failed", reason: "The worker's answer is not understood." };
}
