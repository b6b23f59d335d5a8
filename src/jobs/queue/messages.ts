import { isAbsolute } from "node:path";
import * as z from "zod/mini";
import { InputError } from "../../support/input-error.js";
import type { Job, JobOutcome } from "../job.js";
import { isPathBelow } from "../state/layout.js";
import { resultNote } from "../state/record.js";

// Anyone who can reach Redis can write to it, so nothing that comes from there is taken on trust.

export const JOB_QUEUE: string = "unscatter";

const name = z.string().check(z.regex(/^[\w.+-]{1,64}$/));
const fullPath = z.string().check(z.refine((path) => isAbsolute(path) && !path.includes("\0")));
const pathBelow = z.string().check(z.refine(isPathBelow));

const job: z.ZodMiniType<Job> = z.strictObject({
  id: name,
  version: name,
  pipeline: fullPath,
  out: fullPath,
  input: pathBelow,
  folder: pathBelow,
  follows: z.optional(z.string()),
});

export function parseJob(data: unknown): Job {
  const parsed = job.safeParse(data);
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  const faulty = String(issue.code === "unrecognized_keys" ? issue.keys[0] : (issue.path[0] ?? "id"));
  const problem = `the job's data is not valid: "${faulty.slice(0, 64)}" is missing, malformed or unknown`;
  throw new InputError(problem, "Enqueue jobs with unscatter reprocess --queue");
}

const outcome: z.ZodMiniType<JobOutcome> = z.object({
  state: z.enum(["processed", "skipped", "failed"]),
  reason: z.optional(z.string()),
  result: z.optional(resultNote),
  isOutdated: z.optional(z.boolean()),
});

export const parseOutcome = (data: unknown): JobOutcome =>
  outcome.safeParse(data).data ?? { state: "failed", reason: "The worker's answer is not understood." };

/** Why each worker that gave a job back did so, by the worker's name. It travels as the job's progress. */
export const parseExcuses = (data: unknown): Record<string, string> =>
  z.record(z.string(), z.string()).safeParse(data).data ?? {};
