import { totalmem } from "node:os";

/** Of the machine, or of its container. */
export const availableBytes = (): number => Math.min(totalmem(), process.constrainedMemory() || Infinity);
