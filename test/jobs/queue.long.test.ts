import { mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { hostname } from "node:os";
import { PassThrough } from "node:stream";
import { Queue } from "bullmq";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { parseQueueAddress } from "../../src/jobs/queue/address.js";
import { JOB_QUEUE } from "../../src/jobs/queue/messages.js";
import { queueRunner } from "../../src/jobs/queue/queue-runner.js";
import { shareTicks } from "../../src/jobs/queue/ticks.js";
import * as clock from "../../src/jobs/schedule/clock.js";
import { schedule } from "../../src/jobs/schedule/schedule.js";
import { createLogger } from "../../src/output/logger.js";
import { version } from "../../src/support/package.js";
import { snapshot } from "../output/scratch.js";
import { counts, denied, isAlive, Lab, until } from "./lab.js";
import { PASSWORD, startRedis } from "./redis.js";
import { startTlsProxy } from "./tls-proxy.js";

const startWorker = (lab: Lab, url: string, flags = "--root . --allow-modules", options = {}) =>
  lab.start(`worker --queue ${url} --workers 1 ${flags}`, options);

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
    expect(lab.summary()[2].reason).toBe(`On ${hostname()}: Its process was ended by SIGKILL.`);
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
    await redis.command("FLUSHDB");
    lab.measure("c.csv");
    await until(() => lab.has("out/c/result.json"));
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
    await expect(runner.run(order, new AbortController().signal)).rejects.toThrow(/used: the connection is lost$/);
  });

  it("logs the faults of a Redis as JSON, once each, and in words of its own", async (context) => {
    const redis = await startRedis(context, { "maxmemory-policy": "allkeys-lru" });
    const lab = new Lab();
    lab.measure("a.csv");
    const worker = startWorker(lab, redis.url);
    const pass = lab.startPass(`--queue ${redis.url}`);
    expect(await pass.counts()).toEqual(counts(1, 0, 0));
    await redis.kill();
    await worker.logs("The connection to Redis is lost");
    await worker.stop("SIGTERM");
    for (const run of [pass, worker]) {
      expect(run.logged("There is trouble with Redis")[0].reason).toContain("set its maxmemory-policy to noeviction");
      expect(run.stderr.match(/evict jobs/g)).toHaveLength(1);
      expect(run.stderr).not.toMatch(/IMPORTANT|WARN|writeable|is closed/);
    }
  });

  it("does not count a worker of another database", async (context) => {
    const { url } = await startRedis(context);
    const lab = new Lab();
    lab.measure("a.csv");
    startWorker(lab, `${url}/1`);
    expect(await lab.pass(`--queue ${url}/1`)).toEqual(counts(1, 0, 0));
    const served = lab.startPass(`--force --queue ${url}/1`);
    await served.status;
    expect(served.logged("No worker is connected; waiting for one")).toEqual([]);
    await lab.startPass(`--force --queue ${url}/2`).logs("No worker is connected; waiting for one");
  });

  it("works over TLS, through a proxy that routes by name, once its authority is named", async (context) => {
    const redis = await startRedis(context);
    const { port, authority } = await startTlsProxy(redis.connection);
    const url = `rediss://:${encodeURIComponent(PASSWORD)}@localhost:${port}`;
    const lab = new Lab();
    lab.measure("a.csv");
    startWorker(lab, url, `--root . --queue-ca ${authority}`);
    expect(await lab.pass(`--queue ${url} --queue-ca ${authority}`)).toEqual(counts(1, 0, 0));
    for (const [flags, status, words] of [
      [url, 1, "its certificate is not trusted"],
      [`${url} --queue-ca pipeline.yaml`, 2, "no certificate can be read"],
      [`${redis.url} --queue-ca ${authority}`, 2, "not used without TLS"],
    ] as const) {
      expect((await lab.pass(`--queue ${flags}`)).error).toMatchObject({
        status,
        message: expect.stringContaining(words),
      });
    }
  });

  it("redoes a bad file that is replaced while its job runs", async (context) => {
    const { url } = await startRedis(context);
    const lab = new Lab().withMischief({ attempts: 1 });
    lab.measure("a.csv", { strategy: "gate" });
    startWorker(lab, url);
    const pass = lab.startPass(`--queue ${url}`);
    const child = await lab.atGate();
    lab.measure("a.csv");
    process.kill(child, "SIGKILL");
    expect(await pass.counts()).toEqual(counts(1, 0, 0));
  });
});

describe("a worker that cannot reach the files", () => {
  const GIVEN_BACK = "Job given back: this worker cannot reach its files";

  it.for(["data/.*csv$", "out/.unscatter"])("%s leaves the jobs to one that can", async (paths, context) => {
    const { url } = await startRedis(context);
    const lab = new Lab({ attempts: 1 });
    for (let index = 0; index < 5; index++) lab.measure(`${index}.csv`);
    const blind = startWorker(lab, url, "--root . --quiet --stall-seconds 600", denied(paths));
    const pass = lab.startPass(`--queue ${url}`);
    await blind.logs(GIVEN_BACK);
    startWorker(lab, url);
    expect(await pass.counts()).toEqual(counts(5, 0, 0));
  });

  it("fails a job, naming its host, once every worker has given it back", async (context) => {
    const { url } = await startRedis(context);
    const lab = new Lab().withMischief();
    lab.measure("a.csv", { strategy: "gate" });
    const healthy = startWorker(lab, url);
    const first = lab.startPass(`--queue ${url}`);
    await lab.atGate();
    lab.measure("b.csv");
    const blind = startWorker(lab, url, "--root . --allow-modules --stall-seconds 1", denied("data/.*csv$"));
    const second = lab.startPass(`--queue ${url}`);
    await blind.logs(GIVEN_BACK);
    // Each round takes a second, so this is past its patience, but the busy worker has not had its turn.
    const queue = new Queue(JOB_QUEUE, { connection: { url } });
    onTestFinished(() => queue.close());
    await until(async () => (await queue.getJob(String(blind.logged(GIVEN_BACK)[0].job)))?.attemptsStarted > 4);
    expect(blind.logged("Job failed")).toEqual([]);
    await first.stop("SIGKILL");
    await healthy.stop("SIGTERM");
    expect(await second.counts()).toEqual(counts(0, 0, 2));
    expect(lab.summary()[1].reason).toContain(`No worker can reach its files. On ${hostname()}: EACCES`);
  });
});

describe("a schedule with a queue", () => {
  it("runs a tick that falls in an outage once Redis is back, and says so", async (context) => {
    const redis = await startRedis(context);
    const lab = new Lab({ schedule: "@yearly" });
    lab.measure("a.csv");
    const startClock = vi.spyOn(clock, "startClock").mockReturnValue({ stop() {} });
    onTestFinished(() => startClock.mockRestore());
    const [stream, stop, log] = [new PassThrough(), new AbortController(), [] as Record<string, unknown>[]];
    stream.on("data", (line) => log.push(JSON.parse(line)));
    const logged = (words: string) => log.filter(({ message }) => String(message).includes(words));
    const options = { queue: parseQueueAddress(redis.url), logger: createLogger({ json: true, stream }) };
    const service = schedule([lab.path("pipeline.yaml")], { ...options, signal: stop.signal });
    await until(() => logged("Schedule started")[0]);
    await redis.kill();
    await startClock.mock.calls[0][1](new Date());
    await until(() => logged("A tick came while Redis cannot be used")[0]);
    await redis.start();
    startWorker(lab, redis.url);
    await until(() => logged("Pass finished")[0]);
    stop.abort();
    await service;
    expect(logged("Pass finished")).toMatchObject([{ processed: 1 }]);
  });

  it("gives a tick to one of the machines that keep it", async (context) => {
    const { url } = await startRedis(context);
    const [address, logger] = [parseQueueAddress(url), createLogger({ level: "silent" })];
    const [one, other] = [await shareTicks(address, logger), await shareTicks(address, logger)];
    const claims = [
      await one.claim("/a.yaml", new Date(0)),
      await other.claim("/a.yaml", new Date(0)),
      await other.claim("/b.yaml", new Date(0)),
      await other.claim("/a.yaml", new Date(1000)),
    ];
    for (const ticks of [one, other]) ticks.close();
    expect(claims).toEqual([true, false, true, true]);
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
  lab.write("root/out/.unscatter/folders.json", "{}");
  expect(await refusalOf("root/out")).toBeFalsy();
  expect(lab.has("root/out/a/result.json")).toBe(true);
  await queue.close();
});
