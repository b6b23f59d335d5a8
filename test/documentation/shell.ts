import { spawn } from "node:child_process";
import { delimiter, dirname, join } from "node:path";
import { expect, type TestContext } from "vitest";
import { packageFile } from "../../src/support/package.js";
import { Running, until } from "../jobs/lab.js";
import { PASSWORD, startRedis } from "../jobs/redis.js";

/** These run until they are stopped. */
const SERVICE = /^unscatter (schedule|worker) /;

/** Runs commands as a reader would type them in a folder, and gives what the last one printed. Each must succeed. */
export async function runCommands(commands: readonly string[], folder: string, context: TestContext): Promise<string> {
  const redis = commands.some((command) => command.includes("--queue")) ? await startRedis(context) : undefined;
  const PATH = [join(folder, "node_modules/.bin"), dirname(process.execPath), process.env.PATH].join(delimiter);
  const env: NodeJS.ProcessEnv = { ...process.env, PATH, npm_config_offline: "true" };
  const services: Running[] = [];
  let printed = "";
  for (const typed of commands) {
    const [, variable, value] = /^export (\w+)=(.*)/.exec(typed) ?? [];
    if (variable) {
      env[variable] = variable.endsWith("PASSWORD") ? PASSWORD : value;
      continue;
    }
    // Every server that a sample names is this test's own. A real run of make would rebuild what other tests are using.
    const command = typed
      .replace(/rediss?:\/\/\S+/g, redis?.bareUrl ?? "")
      .replaceAll("/srv/lab", folder)
      .replace("/usr/local/bin/", "")
      .replace(/^make /, `make --dry-run -C "${packageFile("")}" `);
    const run = new Running(spawn("sh", ["-c", `exec ${command}`], { cwd: folder, env }));
    if (SERVICE.test(command)) {
      services.push(run);
      await until(() => /"(Schedule|Worker) started"/.test(run.stderr) || run.process.exitCode !== null);
    } else expect(await run.status, `${typed}\n${run.stdout}${run.stderr}`).toBe(0);
    printed = run.stdout;
  }
  for (const service of services) expect(await service.stop("SIGTERM"), service.stderr).toBe(0);
  return printed;
}
