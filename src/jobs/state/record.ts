import { type Check, having, isFlag, isNumber, isText, listOf, optional } from "../../support/checks.js";
import { recordPath } from "./layout.js";
import { readState, writeState } from "./state-file.js";

/** What a pass needs to know of a result without opening it. */
export interface ResultNote {
  readonly key: string;
  /** The SHA-256 of its `result.json` or `comparison.json`. */
  readonly seal: string;
  /** In ISO 8601. */
  readonly finished: string;
  readonly explains_data: boolean;
  readonly misfit?: number;
  readonly warnings: readonly string[];
  /** How far the shape is from the previous result's, over that one's size. */
  readonly moved?: number;
}

export interface Failure {
  /** Bad `input` and a `limit` are final at once, a `crash` after some attempts, the `environment` never. */
  readonly kind: "input" | "limit" | "crash" | "environment";
  readonly reason: string;
}

/** How the last job on an input ended. */
export interface JobRecord {
  readonly input: string;
  readonly job: string;
  /** The last good result. */
  readonly result?: ResultNote;
  readonly failure?: Failure & { readonly key: string; readonly limits: string };
}

export const isResultNote: Check = having({
  key: isText,
  seal: isText,
  finished: isText,
  explains_data: isFlag,
  misfit: optional(isNumber),
  warnings: listOf(isText),
  moved: optional(isNumber),
});

export function readRecord(out: string, input: string): JobRecord | undefined {
  return readState(recordPath(out, input), {
    job: isText,
    result: optional(isResultNote),
    failure: optional(having({ key: isText, kind: isText, reason: isText })),
  });
}

export function writeRecord(out: string, record: JobRecord): void {
  writeState(recordPath(out, record.input), record);
}
