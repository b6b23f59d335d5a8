import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { defer, finalize, type Observable } from "rxjs";
import { packageFile } from "../../support/package.js";
import { type Member, Pool } from "../../support/pool.js";
import { failed, type runTrial, type Trial, type TrialOutcome } from "./trial.js";

async function startThread(): Promise<Member<Trial, TrialOutcome>> {
  // The host's own options, such as --input-type, need not suit a worker.
  const worker = new Worker(packageFile("dist/cli/compare-worker.js"), { execArgv: [] }).on("error", () => {});
  const end = (): Promise<number> => worker.terminate();
  const run = (trial: Trial, signal: AbortSignal): Promise<TrialOutcome> => {
    worker.postMessage(trial);
    return Promise.race([
      once(worker, "message", { signal }).then(([outcome]) => outcome),
      once(worker, "exit", { signal }).then(([code]) => failed(`its worker thread ended with status ${code}`)),
    ]).catch((error: unknown) => end().then(() => failed(error)));
  };
  return { run, end, hasEnded: () => worker.threadId < 0 };
}

/** Runs trials in worker threads, as many at once as `use` asks for. Unsubscribing ends the threads. */
export function withThreads<Event>(use: (run: typeof runTrial) => Observable<Event>): Observable<Event> {
  const pool = new Pool(startThread);
  const run = (trial: Trial): Observable<TrialOutcome> => {
    const stop = new AbortController();
    return defer(() => pool.run(trial, stop.signal)).pipe(finalize(() => stop.abort()));
  };
  return use(run).pipe(finalize(() => void pool.close()));
}
