import { type ChildProcess, spawn } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parse } from "csv-parse/sync";
import { onTestFinished, vi } from "vitest";
import { stringify } from "yaml";
import { packageFile } from "../../src/support/package.js";
import { scratch } from "../output/scratch.js";
import { circleCsv } from "./circle-data.js";

export const MISCHIEF = packageFile("test/jobs/fixtures/mischief.mjs");

/** Options for `Lab.start`, under which the command is denied the paths that match. */
export const denied = (UNREADABLE: string) => ({
  env: { UNREADABLE, NODE_OPTIONS: `--import=${new URL("fixtures/obstruct.mjs", import.meta.url)}` },
});

/** Waits for a condition, however busy the machine is. */
export const until = <Value>(holds: () => Value | Promise<Value>) =>
  vi.waitUntil(holds, { timeout: 90_000, interval: 20 });

/** A process that has died but has not been reaped still takes signals. */
export function isAlive(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return !existsSync("/proc") || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

/** A running command line. Every line of its log must be JSON. */
export class Running {
  stdout = "";
  stderr = "";
  readonly status: Promise<number | null>;

  constructor(readonly process: ChildProcess) {
    for (const name of ["stdout", "stderr"] as const) {
      process[name]?.setEncoding("utf8").on("data", (text: string) => {
        this[name] += text;
      });
    }
    this.status = new Promise((resolve) => process.on("close", resolve));
    onTestFinished(async () => void (await this.stop("SIGKILL")));
  }

  logged(message: string): Record<string, unknown>[] {
    const lines = this.stderr.split("\n").slice(0, -1);
    return lines.map((line) => JSON.parse(line)).filter((entry) => entry.message === message);
  }

  logs = (message: string, count = 1) => until(() => this.logged(message).length >= count);

  stop(signal: NodeJS.Signals) {
    this.process.kill(signal);
    return this.status;
  }

  /** The exit status with the counts that `--json` prints. */
  async counts() {
    const status = await this.status;
    return { status, ...JSON.parse(this.stdout) };
  }
}

export const counts = (processed: number, skipped: number, failed: number, status = failed ? 1 : 0) => ({
  status,
  processed,
  skipped,
  failed,
});

/** A folder with `pipeline.yaml`, measurements in `data/` and results in `out/`, that lasts for one test. */
export class Lab {
  readonly folder = scratch();

  constructor(keys: object = {}) {
    mkdirSync(this.path("data"));
    this.configure(keys);
  }

  path = (name: string) => join(this.folder, name);
  has = (name: string) => existsSync(this.path(name));
  read = (name: string) => readFileSync(this.path(name), "utf8");
  summary = (): Record<string, string>[] => parse(this.read("out/summary.csv"), { columns: true });

  write(name: string, content: string): void {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), content);
  }

  configure(keys: object): void {
    const usual = { measurements: "data/**/*.csv", out: "out", images: false, model: "sound-soft", max_iterations: 5 };
    this.write("pipeline.yaml", stringify({ ...usual, ...keys }));
  }

  /** Defines a strategy for each act of the mischievous plug-in, for files to choose in their header. */
  withMischief(keys: object = {}): this {
    const strategy = (act: string) => ({ extends: "irgn", stop: [{ module: MISCHIEF, act, lab: this.folder }] });
    const acts = ["crash", "throw", "hog", "gate", "print", "threads", "grow"];
    this.configure({ strategies: Object.fromEntries(acts.map((act) => [act, strategy(act)])), ...keys });
    return this;
  }

  measure(name: string, { radius = 1, strategy = "" } = {}): void {
    this.write(`data/${name}`, (strategy && `# strategy: ${strategy}\n`) + circleCsv(radius));
  }

  /** The processes that have come to an act, in order. */
  pids = (act: string) =>
    this.has(`${act}.pids`) ? this.read(`${act}.pids`).split("\n").slice(0, -1).map(Number) : [];

  async atGate(count = 1): Promise<number> {
    await until(() => this.pids("gate").length >= count);
    return this.pids("gate")[count - 1];
  }

  openGate = () => this.write("open", "");

  /** `prelude` is shell code that runs first, in the same process. */
  start(words: string, { prelude = "", env = {} } = {}): Running {
    const command = [process.execPath, packageFile("dist/cli/main.js"), ...words.split(" ").filter(Boolean)];
    const options = { cwd: this.folder, env: { ...process.env, ...env } };
    return new Running(spawn("sh", ["-c", `${prelude}\nexec "$@"`, "sh", ...command], options));
  }

  startPass = (flags = "") => this.start(`reprocess pipeline.yaml --json ${flags}`);
  pass = (flags = "") => this.startPass(flags).counts();
}
