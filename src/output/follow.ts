import type { Observable } from "rxjs";
import type { SaveOptions } from "./images/options.js";

export interface WriteOptions extends SaveOptions {
  /** Stops the run. Once the stream has ended, its result is written all the same. */
  readonly signal?: AbortSignal;
}

/** The run was stopped through its `AbortSignal`. */
export class Interrupted extends Error {
  override readonly name: string = "Interrupted";

  constructor(
    message = "Interrupted before anything was written.",
    /** The folder that holds the finished iterates, if there are any. */
    readonly folder?: string,
  ) {
    super(message);
  }
}

/**
 * Subscribes once, and hands each event to `handle` as it comes. Resolves at the end, with what that returned.
 * An abort, or an error from `handle`, unsubscribes and rejects.
 */
export function follow<Event, Outcome>(
  events: Observable<Event>,
  handle: (event: Event) => Outcome | undefined,
  signal?: AbortSignal,
): Promise<Outcome> {
  return new Promise((resolve, reject) => {
    let isSettled = false;
    let subscription: { unsubscribe(): void } | undefined;
    const stop = (): void => {
      isSettled = true;
      signal?.removeEventListener("abort", interrupt);
      subscription?.unsubscribe();
    };
    const fail = (error: unknown): void => {
      stop();
      reject(error);
    };
    const interrupt = (): void => fail(new Interrupted());
    if (signal?.aborted) return interrupt();
    signal?.addEventListener("abort", interrupt);

    let outcome: Outcome | undefined;
    subscription = events.subscribe({
      next(event): void {
        try {
          if (!isSettled) outcome = handle(event) ?? outcome;
        } catch (error) {
          fail(error);
        }
      },
      error: fail,
      complete(): void {
        if (outcome === undefined) fail(new Error("The stream of events ended without a result."));
        else {
          stop();
          resolve(outcome);
        }
      },
    });
    // A stream may emit before `subscribe` returns.
    if (isSettled) subscription.unsubscribe();
  });
}
