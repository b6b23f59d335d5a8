import { execFileSync } from "node:child_process";
import { expect, it } from "vitest";
import { packageFile } from "../../src/support/package.js";
import { MISCHIEF } from "../jobs/lab.js";
import { scratch } from "../output/scratch.js";

it("unsubscribing from a comparison ends its threads, even one that would never finish", () => {
  const lab = scratch();
  const program = `
    import { existsSync } from "node:fs";
    import { setTimeout as pause } from "node:timers/promises";
    import { compare, readMeasurements } from "unscatter";
    const stop = ${JSON.stringify([{ module: MISCHIEF, act: "gate", lab }])};
    const settings = { strategies: { stuck: { extends: "irgn", stop } } };
    const events = compare(await readMeasurements("data/kite.csv"), settings, { strategies: ["stuck"], workers: 1 });
    const subscription = events.subscribe();
    while (!existsSync(${JSON.stringify(`${lab}/gate.pids`)})) await pause(20);
    subscription.unsubscribe();
    process.on("beforeExit", () => console.log("nothing is left to wait for"));`;
  const options = { cwd: packageFile("."), encoding: "utf8", timeout: 90_000 } as const;
  expect(execFileSync(process.execPath, ["--input-type=module", "-e", program], options)).toContain("nothing is left");
});
