import { CommanderError } from "commander";
import { printable } from "../support/escape.js";
import { InputError } from "../support/input-error.js";
import { Unavailable } from "../support/unavailable.js";
import { Stopped } from "./signals.js";
import { Status } from "./status.js";

interface Failure {
  readonly status: number;
  readonly message: string;
  readonly details?: object;
}

/** A queue's URL that is typed in the wrong place gets quoted, as an unknown flag or a missing file. */
const withoutCredentials = (text: string): string => text.replace(/(rediss?:\/+).*@/gi, "$1***@");

function classify(error: unknown, command: string | undefined): Failure {
  if (error instanceof Stopped) return { status: error.status, message: error.message };
  if (error instanceof Unavailable) return { status: Status.programFailure, message: error.message };
  if (error instanceof InputError) {
    const { message, problem, remedy, location } = error;
    return { status: Status.badInput, message, details: { problem, remedy, ...location } };
  }
  if (error instanceof CommanderError) {
    const problem =
      error.code === "commander.help" ? "no command is given" : error.message.replace(/^error: |\.$/g, "");
    const help = ["unscatter", command, "--help"].filter(Boolean).join(" ");
    return { status: Status.badInput, message: `${problem}. See "${help}".` };
  }
  const cause = error instanceof Error ? error.message : String(error);
  return { status: Status.programFailure, message: `the program failed: ${cause}` };
}

/** Prints one message, and returns the exit status. Only a failure of the program itself shows a stack trace. */
export function reportFailure(error: unknown, context: { readonly command?: string; readonly json: boolean }): number {
  // Commander also throws once it has printed the help or the version.
  if (error instanceof CommanderError && error.exitCode === 0) return Status.done;
  const { status, message, details } = classify(error, context.command);
  process.stderr.write(`${error instanceof Stopped ? "" : "error: "}${withoutCredentials(printable(message))}\n`);
  const isDefect = status === Status.programFailure && error instanceof Error && !(error instanceof Unavailable);
  if (isDefect) process.stderr.write(`${withoutCredentials(String(error.stack))}\n`);
  const clean = (_: string, value: unknown): unknown => (typeof value === "string" ? withoutCredentials(value) : value);
  if (context.json) process.stdout.write(`${JSON.stringify({ error: { status, message, ...details } }, clean)}\n`);
  return status;
}
