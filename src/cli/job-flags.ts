import { type Command, Option } from "commander";
import { PASSWORD_VARIABLE } from "../jobs/password.js";
import { parseQueueAddress, trusting } from "../jobs/queue/address.js";
import { divertConsole } from "../jobs/queue/faults.js";
import type { Placement } from "../jobs/runner.js";
import { parseValue } from "../keys/definition.js";
import { wholeNumber } from "../keys/values.js";
import type { Logger } from "../output/logger.js";

export const queueOption = (purpose: string): Option =>
  new Option("--queue <url>", `${purpose}: redis://HOST:PORT, with any password in ${PASSWORD_VARIABLE}`);

/** The queue of the commands that give jobs: its workers have their own processes. */
export const optionalQueue = (): Option =>
  queueOption("Leave the jobs to the workers of this Redis").conflicts("workers");

/** Adds the flags of the commands that run jobs. The function that it returns reads them, and sets up the log. */
export function addJobFlags(command: Command, queue: Option): () => Promise<Placement & { readonly logger: Logger }> {
  command
    .option("--workers <number>", "Jobs at once, each in a child process (default: one a core)")
    .addOption(queue)
    .option("--queue-ca <file>", "The certificate authority of a rediss:// queue, as PEM")
    .option("--quiet", "Log only errors");
  return async () => {
    const flags = command.opts<{ workers?: string; queue?: string; queueCa?: string; quiet?: boolean }>();
    const { createLogger } = await import("../output/logger.js");
    const logger = createLogger({ level: flags.quiet ? "error" : "info", json: true });
    const address = flags.queue === undefined ? undefined : parseQueueAddress(flags.queue);
    if (address) divertConsole(address, logger);
    return {
      workers: flags.workers === undefined ? undefined : parseValue("--workers", wholeNumber(1, 1024), flags.workers),
      queue: flags.queueCa === undefined ? address : trusting(address, flags.queueCa),
      logger,
    };
  };
}
