import type { QueueAddress } from "../../jobs/queue/address.js";
import { processCount } from "../../jobs/runner.js";
import { parseValue } from "../../keys/definition.js";
import { wholeNumber } from "../../keys/values.js";
import type { DefineCommand } from "../command.js";
import { addJobFlags, queueOption } from "../job-flags.js";
import { interruptibly } from "../signals.js";
import { Status } from "../status.js";

interface Flags {
  readonly root: string;
  readonly allowModules?: boolean;
  readonly stallSeconds: string;
}

export const define: DefineCommand = (command) => {
  command
    .requiredOption("--root <folder>", "Write only below this folder")
    .option("--allow-modules", "Run jobs that name plug-in modules")
    .option("--stall-seconds <number>", "The silence after which this worker's jobs go to another", "15");
  const readJobFlags = addJobFlags(command, queueOption("Take jobs from this Redis").makeOptionMandatory());
  return async () => {
    const flags = command.opts<Flags>();
    const [common, { work }] = await Promise.all([readJobFlags(), import("../../jobs/queue/worker.js")]);
    const options = {
      queue: common.queue as QueueAddress,
      workers: processCount(common),
      logger: common.logger,
      root: flags.root,
      allowModules: flags.allowModules,
      stallSeconds: parseValue("--stall-seconds", wholeNumber(1, 3600), flags.stallSeconds),
    };
    await interruptibly((signal) => work({ ...options, signal }));
    return Status.done;
  };
};
