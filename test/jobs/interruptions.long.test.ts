import { readdirSync, renameSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { loadResult } from "../../src/index.js";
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

  it("when an input is replaced while its job runs", async () => {
    const lab = new Lab().withMischief();
    lab.measure("a.csv", { strategy: "gate" });
    const first = lab.startPass();
    await lab.atGate();
    lab.measure("a.new", { radius: 1.2 });
    renameSync(lab.path("data/a.new"), lab.path("data/a.csv"));
    lab.openGate();
    await first.status;
    expect(await lab.pass("--dry-run")).toEqual(counts(1, 0, 0));
  });
});
