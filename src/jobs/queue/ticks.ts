import type { Logger } from "../../output/logger.js";
import { digestOf } from "../digest.js";
import type { QueueAddress } from "./address.js";
import { connect } from "./connection.js";
import { safeMessage } from "./faults.js";

/** Far longer than the clocks of two machines differ. */
const CLAIM_SECONDS: number = 3600;

export interface SharedTicks {
  /** Whether this machine is the one to run the pipeline's pass of that time. */
  claim(file: string, time: Date): Promise<boolean>;
  close(): void;
}

/** Each machine keeps the time itself, and Redis only says who was first, so it holds nothing that it could lose. */
export async function shareTicks(address: QueueAddress, logger: Logger): Promise<SharedTicks> {
  const connection = await connect(address, "producer", logger);
  const claim = async (file: string, time: Date): Promise<boolean> => {
    try {
      return (await connection.set(`unscatter:tick:${digestOf(file, time)}`, "", "EX", CLAIM_SECONDS, "NX")) !== null;
    } catch (error) {
      // Passes that overlap do each job once, so one too many is harmless.
      const reason = safeMessage(address, error);
      logger.warn("A tick came while Redis cannot be used; its pass waits for it", { pipeline: file, reason });
      return true;
    }
  };
  return { claim, close: () => connection.disconnect() };
}
