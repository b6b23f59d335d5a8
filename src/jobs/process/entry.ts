// The entry point of a child process.
import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { packageFile } from "../../support/package.js";
import { execute } from "./execute.js";
import type { JobTask, Report } from "./task.js";

const watchdog = new Worker(packageFile("dist/cli/job-watchdog.js"));
const watching: Promise<unknown> = once(watchdog, "message");

let current: AbortController | undefined;
// A terminal and systemd signal every process of the group, not just the parent.
for (const name of ["SIGINT", "SIGTERM"]) process.on(name, () => current?.abort());

export default async function run(task: JobTask): Promise<Report> {
  current = new AbortController();
  await watching;
  return execute(task, current.signal);
}
