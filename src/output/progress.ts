import { type Observable, tap } from "rxjs";
import type { ComparisonEvent } from "../result/comparison.js";
import type { ReconstructionEvent } from "../result/events.js";
import { printable } from "../support/escape.js";
import { counted, shortened } from "../support/format.js";
import type { Logger } from "./logger.js";
import { iterationText } from "./text/facts.js";

type RunEvent = ReconstructionEvent | ComparisonEvent;

export interface ProgressOptions {
  readonly logger: Logger;
  /** Gets a progress bar if it is a terminal. Otherwise each step is a line of the log. */
  readonly terminal?: NodeJS.WriteStream;
}

/** What an event has to say. A message with `progress` is a step, which the next one replaces on a terminal. */
interface Message {
  readonly level: "info" | "warn";
  readonly text: string;
  readonly progress?: number;
  readonly fields?: object;
}

function messageOf(event: RunEvent): Message | undefined {
  switch (event.type) {
    case "started": {
      if ("runs" in event) return { level: "info", text: `Comparing: ${counted(event.runs, "run")}` };
      const data = `${counted(event.samples, "sample")} at ${counted(event.frequencies, "frequency", "frequencies")}`;
      return {
        level: "info",
        text: `${data}; model ${event.model ?? "to be chosen"}, strategy ${event.strategy}, ${event.kernels}`,
      };
    }
    case "iteration": {
      const { boundary: _b, surface: _s, medium: _m, state: _t, ...fields } = event.record;
      return { level: "info", text: iterationText(event.record), progress: event.progress, fields };
    }
    case "run": {
      const { strategy, failure, progress } = event;
      if (failure !== undefined) return { level: "warn", text: `${strategy} failed: ${failure}`, fields: { strategy } };
      return { level: "info", text: `${strategy} is done`, progress, fields: { strategy } };
    }
    case "warning":
      return { level: "warn", text: event.message };
    default:
      return undefined;
  }
}

const BAR_WIDTH = 20;
const CLEAR_LINE = "\r\x1b[2K";

function barLine(progress: number, text: string, columns: number): string {
  const share = Math.min(1, Math.max(0, progress || 0));
  const bar = "█".repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, "░");
  // A line that wrapped could not be erased.
  return shortened(`${bar} ${String(Math.floor(100 * share)).padStart(3)}% ${printable(text)}`, columns - 1);
}

/** An operator that shows how a reconstruction or a comparison is going, and passes its events on unchanged. */
export function showProgress(options: ProgressOptions): <E extends RunEvent>(events: Observable<E>) => Observable<E> {
  const { logger, terminal } = options;
  const screen = terminal?.isTTY && !logger.silent && logger.isInfoEnabled() && terminal;
  let bar = "";
  const erase = (): void => {
    if (screen && bar) screen.write(CLEAR_LINE);
  };
  const show = (event: RunEvent): void => {
    const message = messageOf(event);
    if (!message) return;
    erase();
    if (screen && message.progress !== undefined) bar = barLine(message.progress, message.text, screen.columns || 80);
    else logger.log(message.level, message.text, { ...message.fields });
    if (screen && bar) screen.write(bar);
  };
  const finalize = (): void => {
    erase();
    bar = "";
  };
  return <E extends RunEvent>(events: Observable<E>) => events.pipe(tap<E>({ next: show, finalize }));
}
