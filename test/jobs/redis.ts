import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { Redis } from "ioredis";
import type { TestContext } from "vitest";
import { scratch } from "../output/scratch.js";
import { Running, until } from "./lab.js";

export const PASSWORD = "sesame@1";
const isInstalled = spawnSync("redis-server", ["--version"]).status === 0;

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return port;
}

/** A server of this test's own, with a password and no persistence. Without `redis-server` the test is skipped. */
export async function startRedis({ skip, task }: TestContext, changes: object = {}) {
  if (!isInstalled) console.warn(`Skipped, because redis-server is not installed: ${task.name}`);
  skip(!isInstalled, "redis-server is not installed");
  const [port, folder] = [await freePort(), scratch()];
  const settings = { bind: "127.0.0.1", port, requirepass: PASSWORD, save: "", dir: folder, ...changes };
  const words = Object.entries(settings).flatMap(([name, value]) => [`--${name}`, String(value)]);
  let server: Running;
  const start = async () => {
    server = new Running(spawn("redis-server", words));
    await until(() => server.stdout.includes("Ready to accept connections") || server.process.exitCode !== null);
    if (server.process.exitCode !== null) throw new Error(server.stdout);
  };
  await start();
  return {
    url: `redis://:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}`,
    bareUrl: `redis://127.0.0.1:${port}`,
    connection: { host: "127.0.0.1", port, password: PASSWORD },
    start,
    command(name: string, ...words: string[]) {
      const client = new Redis({ host: "127.0.0.1", port, password: PASSWORD });
      return client.call(name, ...words).finally(() => client.disconnect());
    },
    kill: () => server.stop("SIGKILL"),
    freeze: () => server.process.kill("SIGSTOP"),
  };
}
