import { readdirSync, renameSync, rmSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { loadResult } from "../../src/index.js";
import { lockPath } from "../../src/jobs/state/layout.js";
import { snapshot } from "../output/scratch.js";
import { counts, isAlive, Lab, until } from "./lab.js";

describe("nothing is lost", () => {
  it.each([
    ["SIGKILL", null],
    ["SIGTERM", 143],
  ] as const)("to %s: the child goes too, and the next pass resumes to the same numbers", async (signal, status) => {
    const lab = new Lab().withMischief();
    lab.measure("a.csv", { strategy: "irgn" });
    await lab.pass();
    const good = snapshot(lab.path("out/a"));
    lab.measure("a.csv", { radius: 1.2, strategy: "gate" });
    const doomed = lab.startPass();
    const child = await lab.atGate();
    expect(await doomed.stop(signal)).toBe(status);
    await until(() => !isAlive(child));
    expect(snapshot(lab.path("out/a"))).toEqual(good);

    lab.openGate();
    lab.measure("twin.csv", { radius: 1.2, strategy: "gate" });
    const next = lab.startPass();
    expect(await next.counts()).toEqual(counts(2, 0, 0));
    const resumed = Object.fromEntries(next.logged("Job finished").map(({ input, resumed }) => [input, resumed]));
    expect(resumed).toEqual({ "a.csv": 4, "twin.csv": 0 });
    expect(lab.read("out/a/boundary.csv")).toBe(lab.read("out/twin/boundary.csv"));
    expect(readdirSync(lab.path("out/.unscatter/work"))).toEqual([]);
  });

  it("to a crash between any two steps that publish a result", async () => {
    const lab = new Lab({ history: 5 });
    lab.measure("a.csv");
    await lab.pass();
    const good = snapshot(lab.path("out/a"));
    for (const [index, name] of ["history", "retiring", "recording"].entries()) {
      lab.measure("a.csv", { radius: [1.1, 1.2, 1][index] });
      const preload = `--import=${new URL("fixtures/die-at-rename.mjs", import.meta.url)}`;
      const doomed = lab.start("reprocess pipeline.yaml", { env: { NODE_OPTIONS: preload, DIE_AT: name } });
      expect(await doomed.status).toBeNull();
      expect((await loadResult(lab.path("out/a"))).explains_data).toBe(true);
      expect(await lab.pass()).toEqual(counts(1, 0, 0));
      expect(readdirSync(lab.path("out/.history/a"))).toHaveLength(index + 1);
      expect(Number(lab.summary()[0].moved)).toBeGreaterThan(0.02);
    }
    expect(snapshot(lab.path("out/.history/a/0001"))).toEqual(good);
    expect(readdirSync(lab.path("out")).sort()).toEqual([".history", ".unscatter", "a", "summary.csv", "summary.html"]);
  });

  it("to a full disk", async () => {
    const lab = new Lab({ attempts: 1 });
    lab.measure("a.csv");
    await lab.pass();
    const good = snapshot(lab.path("out/a"));
    lab.measure("a.csv", { radius: 1.2 });
    // No room for the result; then none for a record or the summary either.
    for (const blocks of [16, 0]) {
      const starved = lab.start("reprocess pipeline.yaml --json", { prelude: `ulimit -f ${blocks}` });
      expect(await starved.counts()).toEqual(counts(0, 0, 1));
      expect(starved.logged("Job failed")[0].reason).toContain("EFBIG");
      expect(snapshot(lab.path("out/a"))).toEqual(good);
    }
    expect(await lab.pass()).toEqual(counts(1, 0, 0));
  });

  it("or done twice when passes overlap", async () => {
    const lab = new Lab().withMischief();
    lab.measure("a.csv", { strategy: "gate" });
    lab.measure("b.csv");
    const first = lab.startPass("--workers 1");
    await lab.atGate();
    const second = lab.startPass("--workers 1");
    await second.logs("Job finished");
    lab.openGate();
    expect([await first.counts(), await second.counts()]).toEqual([counts(1, 1, 0), counts(1, 1, 0)]);
    expect(lab.pids("gate")).toHaveLength(1);
  });

  it("or held up for ever by a suspended pass, which is named", async () => {
    const lab = new Lab().withMischief();
    lab.measure("a.csv", { strategy: "gate" });
    const suspended = lab.startPass();
    await lab.atGate();
    suspended.process.kill("SIGSTOP");
    const second = lab.startPass();
    await second.logs("Waiting for another process");
    const holder = expect.stringContaining(`process ${suspended.process.pid} on `);
    expect(second.logged("Waiting for another process")).toMatchObject([{ input: "a.csv", holder }]);
    // As if it had been silent for years.
    const lock = lockPath(lab.path("out"), "a.csv");
    const ticket = readdirSync(lock).find((name) => name.startsWith(`${suspended.process.pid}_`));
    utimesSync(join(lock, String(ticket)), 1e9, 1e9);
    await lab.atGate(2);
    lab.openGate();
    expect(await second.counts()).toEqual(counts(1, 0, 0));
    suspended.process.kill("SIGCONT");
    expect(await suspended.counts()).toEqual(counts(0, 1, 0));
    expect(await lab.pass()).toEqual(counts(0, 1, 0));
  });
});

describe("a job whose files change while it runs", () => {
  const replace = (lab: Lab, radius: number) => {
    lab.measure("a.new", { radius, strategy: "gate" });
    renameSync(lab.path("data/a.new"), lab.path("data/a.csv"));
  };

  it.each<[string, (lab: Lab) => unknown, ReturnType<typeof counts>]>([
    ["is redone for new data", (lab) => replace(lab, 1.2), counts(1, 0, 0)],
    ["is redone for new settings", (lab) => lab.withMischief({ seed: 2 }), counts(1, 0, 0)],
    ["fails for a deleted input", (lab) => rmSync(lab.path("data/a.csv")), counts(0, 0, 1)],
  ])("%s", async (_, change, expected) => {
    const lab = new Lab().withMischief();
    replace(lab, 1);
    const pass = lab.startPass();
    await lab.atGate();
    change(lab);
    lab.openGate();
    expect(await pass.counts()).toEqual(expected);
    expect(await lab.pass("--dry-run")).toEqual(expected.failed ? counts(0, 0, 1) : counts(0, 1, 0));
  });

  it("fails if they never stop changing, and is due again", async () => {
    const lab = new Lab().withMischief();
    lab.measure("a.csv", { strategy: "grow" });
    expect(await lab.pass()).toEqual(counts(0, 0, 1));
    expect(lab.summary()).toMatchObject([{ state: "failed", reason: "It changed during each of 3 jobs." }]);
    expect(await lab.pass("--dry-run")).toEqual(counts(1, 0, 0));
  });
});
