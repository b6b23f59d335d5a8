import { mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { Queue } from "bullmq";
import { describe, expect, it, onTestFinished } from "vitest";
import { parseQueueAddress } from "../../src/jobs/queue/address.js";
import { JOB_QUEUE } from "../../src/jobs/queue/messages.js";
import { queueRunner } from "../../src/jobs/queue/queue-runner.js";
import { createLogger } from "../../src/output/logger.js";
import { version } from "../../src/support/package.js";
import { snapshot } from "../output/scratch.js";
import { counts, isAlive, Lab, until } from "./lab.js";
import { PASSWORD, startRedis } from "./redis.js";

const startWorker = (lab: Lab, url: string, flags = "--root . --allow-modules") =>
  lab.start(`worker --queue ${url} --workers 1 ${flags}`);

const jobIn = (lab: Lab) => ({
  id: "j",
  version,
  pipeline: lab.path("pipeline.yaml"),
  out: lab.path("out"),
  input: "a.csv",
  folder: "a",
});

describe("a queue", () => {
  it("spreads jobs over workers, retries a crash, gives the same numbers and shows no password", async (context) => {
    const { url, bareUrl } = await startRedis(context);
    const lab = new Lab().withMischief({ attempts: 2 });
    for (const strategy of ["auto", "crash", "gate"]) lab.measure(`${strategy}.csv`, { strategy });
    lab.write("data/bad.csv", "nonsense");
    const passes = [lab.startPass(`--queue ${url}`), lab.startPass(`--queue ${url}`)];
    for (const pass of passes) await pass.logs("Job enqueued", 4);
    await passes[0].logs("No worker is connected; waiting for one");
    const env = { UNSCATTER_REDIS_PASSWORD: PASSWORD };
    const workers = [startWorker(lab, url), lab.start(`worker --queue ${bareUrl} --root . --allow-modules`, { env })];
    for (const worker of workers) await worker.logs("Worker started");
    await until(() => lab.pids("crash").length >= 2);
    lab.openGate();
    const [one, other] = await Promise.all(passes.map((pass) => pass.counts()));
    expect([one.processed + other.processed, one.failed, other.failed, one.status]).toEqual([2, 2, 2, 1]);
    expect([lab.pids("crash").length, lab.pids("gate").length]).toEqual([2, 1]);
    expect(await Promise.all(workers.map((worker) => worker.stop("SIGTERM")))).toEqual([0, 0]);
    const written = [...passes, ...workers].map(({ stdout, stderr }) => stdout + stderr);
    expect(JSON.stringify([written, snapshot(lab.folder)])).not.toContain("sesame");

    lab.measure("twin.csv", { strategy: "auto" });
    expect(await lab.pass()).toEqual(counts(1, 2, 2));
    expect(lab.read("out/twin/boundary.csv")).toBe(lab.read("out/auto/boundary.csv"));
  });

  it("finishes a job through a stopped worker, a killed one, and a Redis that comes back empty", async (context) => {
    const redis = await startRedis(context);
    const lab = new Lab().withMischief({ attempts: 1 });
    lab.measure("a.csv", { strategy: "gate" });
    const pass = lab.startPass(`--queue ${redis.url}`);
    const impatient = "--root . --allow-modules --stall-seconds 1";
    for (const [index, signal] of (["SIGTERM", "SIGKILL"] as const).entries()) {
      const worker = startWorker(lab, redis.url, impatient);
      const child = await lab.atGate(index + 1);
      expect(await worker.stop(signal)).toBe([0, null][index]);
      await until(() => !isAlive(child));
    }
    const last = startWorker(lab, redis.url, impatient);
    await lab.atGate(3);
    await redis.kill();
    await pass.logs("The connection to Redis is lost");
    await redis.start();
    await pass.logs("Job enqueued", 2);
    lab.openGate();
    expect(await pass.counts()).toEqual(counts(1, 0, 0));
    expect(last.logged("Job finished")).toMatchObject([{ resumed: 4 }]);
    await redis.kill();
    expect(await last.stop("SIGTERM")).toBe(0);
  });

  it("keeps a schedule, also after Redis has lost it", async (context) => {
    const redis = await startRedis(context);
    const lab = new Lab({ schedule: "* * * * * *" });
    lab.measure("a.csv");
    startWorker(lab, redis.url);
    const service = lab.start(`schedule pipeline.yaml --queue ${redis.url}`);
    await service.logs("Pass finished");
    await redis.kill();
    await redis.start();
    const passesSoFar = service.logged("Pass finished").length;
    lab.measure("b.csv");
    await until(() => lab.has("out/b/result.json"));
    await service.logs("Pass finished", passesSoFar + 3);
    expect(await service.stop("SIGTERM")).toBe(0);
  });

  it("is a clear error when it cannot be used", async (context) => {
    const redis = await startRedis(context);
    const lab = new Lab();
    const expectError = async (words: string, status: number, message: RegExp) => {
      const run = lab.start(words);
      expect([await run.status, run.stderr]).toEqual([status, expect.stringMatching(message)]);
      expect(run.stdout + run.stderr).not.toMatch(/sesame|\n +at /);
    };
    const runner = await queueRunner(parseQueueAddress(redis.url), createLogger({ level: "silent" }), 100);
    onTestFinished(() => runner.close());
    await expectError(`worker --root . --queue ${redis.url.replace("%40", "")}`, 1, /WRONGPASS/);
    await expectError(`reprocess pipeline.yaml --json --queue ${redis.url}/x`, 2, /URL of the queue/);
    await expectError(`reprocess pipeline.yaml --json --queu=${redis.url}`, 2, /unknown option/);
    redis.freeze();
    await expectError(`reprocess pipeline.yaml --queue ${redis.url}`, 1, /no answer in 5 s/);
    await redis.kill();
    await expectError(`reprocess pipeline.yaml --json --queue ${redis.url}`, 1, /Redis at redis:..127.*ECONNREFUSED/);
    const order = { job: jobIn(lab), key: "k", attempts: 1 };
    await expect(runner.run(order, new AbortController().signal)).rejects.toThrow("cannot be used");
  });
});

it("a worker refuses bad jobs, plug-ins, and every way out of its root", async (context) => {
  const { url, connection } = await startRedis(context);
  const lab = new Lab();
  lab.measure("a.csv");
  for (const folder of ["root", "root-not"]) mkdirSync(lab.path(folder));
  const queue = new Queue(JOB_QUEUE, { connection });
  startWorker(lab, url, "--root root");
  const refusalOf = async (out: string, changes: object = {}, keys: object = {}) => {
    lab.configure({ out, ...keys });
    const { id = "" } = await queue.add("reprocess", { ...jobIn(lab), out: lab.path(out), ...changes });
    await until(async () => ["failed", "completed"].includes(await queue.getJobState(id)));
    return (await queue.getJob(id))?.failedReason;
  };
  expect(await refusalOf("root/out", { folder: "../../root-not/a" })).toContain('"folder" is missing, malformed');
  expect(await refusalOf("root/out", { input: "/a.csv" })).toContain('"input"');
  expect(await refusalOf("root/out", { extra: 1 })).toContain('"extra"');
  expect(await refusalOf("root/out", { version: "0.0.0" })).toContain("Use one version");
  expect(await refusalOf("root/out", {}, { out: "root/other" })).toContain("not the pipeline's out");
  expect(await refusalOf("root/out", {}, { model: { module: "./model.mjs" } })).toContain("--allow-modules");
  expect(await refusalOf("root-not/out")).toContain("leads out of the worker's root");
  for (const [index, link] of ["", "/a", "/a/frames", "/a.partial", "/.history", "/.unscatter/work"].entries()) {
    const path = lab.path(`root/${index}${link}`);
    mkdirSync(path.slice(0, path.lastIndexOf("/")), { recursive: true });
    symlinkSync(lab.path("root-not"), path);
    expect(await refusalOf(`root/${index}`)).toContain("leads out of the worker's root");
  }
  expect(readdirSync(lab.path("root-not"))).toEqual([]);
  expect(await refusalOf("root/out")).toBeFalsy();
  expect(lab.has("root/out/a/result.json")).toBe(true);
  await queue.close();
});
