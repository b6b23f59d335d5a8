import type { ChildProcess } from "node:child_process";
import type { Tinypool } from "tinypool";
import { shortened } from "../../support/format.js";
import { packageFile } from "../../support/package.js";
import type { Member } from "../../support/pool.js";
import { PASSWORD_VARIABLE } from "../password.js";
import type { Failure } from "../state/record.js";
import { type JobTask, OVER_MEMORY, type Report, WATCH_VARIABLE, type Watch } from "./task.js";

/** How long a child that is asked to stop may take to finish its step. */
const GRACE_MS: number = 2000;
const LONGEST_TIMER_MS: number = 2 ** 31 - 1;
const KEPT_OUTPUT: number = 8192;

/** A task, and what its process may use. */
export interface Assignment {
  readonly task: JobTask;
  readonly seconds: number;
  readonly megabytes?: number;
  readonly threads: number;
}

/** One child process. Each has a Tinypool to itself, since a shared one does not say which process has which task. */
export class Child implements Member<Assignment, Report> {
  private isGone: boolean = false;
  private tasks: number = 0;
  private isOverMemory: boolean = false;
  private readonly pool: Tinypool;
  private process?: ChildProcess;
  private ending?: Promise<Failure>;
  private errorOutput: string = "";

  /** Tinypool is an ES module, which the command line's bundle can only load this way. */
  static async start({ megabytes, threads }: Assignment): Promise<Child> {
    return new Child((await import("tinypool")).Tinypool, megabytes, threads);
  }

  private constructor(
    Pool: typeof Tinypool,
    private readonly megabytes: number | undefined,
    threads: number,
  ) {
    const { [PASSWORD_VARIABLE]: _, ...env } = process.env;
    const watch: Watch = { parent: process.pid, megabytes };
    this.pool = new Pool({
      filename: packageFile("dist/cli/job-process.js"),
      runtime: "child_process",
      minThreads: 0,
      maxThreads: 1,
      idleTimeout: LONGEST_TIMER_MS,
      execArgv: [],
      env: {
        ...(env as Record<string, string>),
        UNSCATTER_THREADS: env.UNSCATTER_THREADS || String(threads),
        [WATCH_VARIABLE]: JSON.stringify(watch),
      },
    });
    // Every such error ends the process, and its ending says more.
    this.pool.on("error", () => {});
  }

  private causeOfDeath(status: number | null, signal: string | null): Failure {
    this.isOverMemory = this.errorOutput.includes(OVER_MEMORY);
    if (this.isOverMemory) return { kind: "limit", reason: `It went over the memory limit of ${this.megabytes} MB.` };
    const complaint = this.errorOutput.match(/^(\w*Error\b|FATAL ERROR).*/m)?.[0];
    const how = signal ? `was ended by ${signal}` : `ended with status ${status}`;
    return { kind: "crash", reason: `Its process ${how}${complaint ? `: ${shortened(complaint, 300)}` : "."}` };
  }

  /** Tinypool forwards a child's output, which would mix a plug-in's prints into the JSON of the parent. */
  private adopt(): Promise<Failure> {
    const { process: child } = this.pool.threads[0] as unknown as { process: ChildProcess };
    this.process = child;
    child.stdout?.unpipe().resume();
    child.stderr?.unpipe().resume();
    child.stderr?.on("data", (bytes: Buffer) => {
      this.errorOutput = (this.errorOutput + bytes).slice(-KEPT_OUTPUT);
    });
    // Tinypool raises these limits for each process, and never lowers them.
    for (const stream of [process.stdout, process.stderr]) stream.setMaxListeners(stream.getMaxListeners() - 1);
    return new Promise((resolve) => {
      child.once("exit", () => {
        this.isGone = true;
        // Its last words may still be on their way, but a process that it started may hold the pipes for ever.
        const timer = setTimeout(() => child.emit("close", child.exitCode, child.signalCode), GRACE_MS);
        child.once("close", () => clearTimeout(timer));
      });
      child.once("close", (status, signal) => {
        this.isGone = true;
        resolve(this.causeOfDeath(status, signal));
      });
    });
  }

  /** Never rejects: a process that dies is a failure in the report. */
  async run({ task, seconds }: Assignment, signal: AbortSignal): Promise<Report> {
    this.tasks++;
    this.errorOutput = "";
    const reply: Promise<Report> = this.pool.run(task);
    this.ending ??= this.adopt();
    const kill = (): void => void this.process?.kill("SIGKILL");
    let isLate = false;
    const expire = (): void => {
      isLate = true;
      kill();
    };
    const timers = [setTimeout(expire, Math.min(1000 * seconds, LONGEST_TIMER_MS))];
    const stop = (): void => {
      this.process?.kill("SIGTERM");
      timers.push(setTimeout(kill, GRACE_MS));
    };
    signal.addEventListener("abort", stop);
    // A process that dies before it is ready leaves its task unanswered.
    const onClose = (): void => this.pool.cancelPendingTasks();
    this.process?.once("close", onClose);
    try {
      const report = await reply;
      if (isLate || report.failure?.kind === "crash") await this.end();
      return report;
    } catch {
      await this.end();
      const failure = await this.ending;
      if (isLate) return { failure: { kind: "limit", reason: `It went over the time limit of ${seconds} s.` } };
      // The memory may have been left over from earlier jobs.
      return { failure, needsNewProcess: this.isOverMemory && this.tasks > 1 };
    } finally {
      for (const timer of timers) clearTimeout(timer);
      signal.removeEventListener("abort", stop);
      this.process?.off("close", onClose);
    }
  }

  readonly hasEnded = (): boolean => this.isGone;

  async end(): Promise<void> {
    this.process?.ref();
    this.process?.kill("SIGKILL");
    await this.ending;
  }
}
