import { readdirSync, renameSync, rmSync, statSync, utimesSync } from "node:fs";
import { availableParallelism } from "node:os";
import { describe, expect, it } from "vitest";
import { loadResult } from "../../src/index.js";
import { snapshot } from "../output/scratch.js";
import { counts, Lab } from "./lab.js";

describe("reprocess", () => {
  it("does only what changed, and keeps what it replaces", async () => {
    const lab = new Lab({ history: 1 });
    lab.measure("a.csv");
    lab.measure("day/a.csv", { radius: 1.2 });
    utimesSync(lab.path("data/a.csv"), 1e9, 1e9);
    const first = lab.startPass();
    expect(await first.counts()).toEqual(counts(2, 0, 0));
    expect(new Set(first.logged("Job finished").map(({ job }) => job)).size).toBe(2);
    expect((await loadResult(lab.path("out/day/a"))).obstacles[0].size).toBeCloseTo(2.4, 0);
    expect(await lab.pass()).toEqual(counts(0, 2, 0));

    const [earlier, { size }] = [snapshot(lab.path("out/a")), statSync(lab.path("data/a.csv"))];
    lab.write("out/a/notes.txt", "mine");
    lab.measure("a.csv", { radius: 1.1 });
    utimesSync(lab.path("data/a.csv"), 1e9, 1e9);
    expect(statSync(lab.path("data/a.csv")).size).toBe(size);
    const before = snapshot(lab.folder);
    expect(await lab.pass("--dry-run")).toEqual(counts(1, 1, 0));
    expect(snapshot(lab.folder)).toEqual(before);
    expect(await lab.pass()).toEqual(counts(1, 1, 0));
    expect(snapshot(lab.path("out/.history/a/0001"))).toEqual(earlier);
    expect(lab.read("out/a/notes.txt")).toBe("mine");
    expect(lab.summary().map(({ input, state }) => `${input} ${state}`)).toEqual([
      "a.csv current",
      "day/a.csv current",
    ]);
    expect(Number(lab.summary()[0].moved)).toBeCloseTo(0.05, 1.7);

    const boundary = lab.read("out/a/boundary.csv");
    expect(await lab.pass("--force --workers 1")).toEqual(counts(2, 0, 0));
    expect(lab.read("out/a/boundary.csv")).toBe(boundary);
    expect(readdirSync(lab.path("out/.history/a"))).toEqual(["0002"]);

    rmSync(lab.path("out/a"), { recursive: true });
    renameSync(lab.path("data"), lab.path("moved"));
    lab.configure({ measurements: "moved/**/*.csv" });
    expect(await lab.pass()).toEqual(counts(1, 1, 0));
  });

  it("remembers a bad file, and stays truthful about it", async () => {
    const lab = new Lab({ noise: 0.01 });
    lab.measure("<b>.csv");
    lab.write("data/bad.csv", "k,nonsense\n1,2\n");
    lab.write("data/poor.csv", lab.read("data/<b>.csv").replace(/ (\d\.\d+)\n/g, " 9\n"));
    expect(await lab.pass()).toEqual(counts(2, 0, 1));
    const again = lab.startPass();
    expect(await again.counts()).toEqual(counts(0, 2, 1));
    expect(again.logged("Job started")).toEqual([]);
    expect(lab.summary().map(({ state }) => state)).toEqual(["current", "failed", "unexplained"]);
    expect(lab.summary()[1].reason).toContain("bad.csv, line 1");
    expect(lab.read("out/summary.html")).toContain('<a href="%3Cb%3E/report.html">&#60;b&#62;.csv</a>');
    expect(lab.has("out/bad")).toBe(false);

    const retry = lab.startPass("--retry-failed");
    expect(await retry.counts()).toEqual(counts(0, 2, 1));
    expect(retry.logged("Job started")).toHaveLength(1);
    rmSync(lab.path("data/bad.csv"));
    expect(await lab.pass()).toEqual(counts(0, 2, 0, 3));
  });

  it("runs a comparison of simulated data", async () => {
    const simulate = { shape: "circle:1", noise: 0.01, layout: { wavenumbers: [1], sources: 3, receivers: 12 } };
    const lab = new Lab({ measurements: undefined, simulate, compare: { strategies: ["irgn", "auto"] } });
    expect(await lab.pass()).toEqual(counts(1, 0, 0));
    expect(await lab.pass("--force")).toEqual(counts(1, 0, 0));
    expect(lab.read("out/pipeline/comparison.csv")).toContain("\nirgn,");
    expect(lab.has("out/.history/pipeline/0001/strategies/irgn/result.json")).toBe(true);
    expect(Number(lab.summary()[0].moved || "1")).toBeLessThan(1e-12);
  });

  it("shares the cores out among the jobs that there are, unless it is told a number of threads", async () => {
    const lab = new Lab().withMischief();
    const threadsOf = async (UNSCATTER_THREADS: string) => {
      lab.write("threads", "");
      await lab.start("reprocess pipeline.yaml --force --workers 4", { env: { UNSCATTER_THREADS } }).status;
      return lab.read("threads").trim().split(" ").map(Number);
    };
    const [cores, half] = [availableParallelism(), Math.max(1, availableParallelism() >> 1)];
    lab.measure("a.csv", { strategy: "threads" });
    expect(await threadsOf("")).toEqual([cores]);
    lab.measure("b.csv", { strategy: "threads" });
    expect(await threadsOf("")).toEqual([half, half]);
    expect(await threadsOf("3")).toEqual([3, 3]);
  });

  it("leaves a user's files alone where it needs their names", async () => {
    const lab = new Lab({ attempts: 1 });
    lab.measure("a.csv");
    lab.write("out/summary.csv", "mine");
    expect((await lab.pass()).error).toMatchObject({ status: 2, file: lab.path("out/summary.csv") });
    rmSync(lab.path("out/summary.csv"));
    lab.write("out/a/thesis.tex", "mine");
    expect(await lab.pass()).toEqual(counts(0, 0, 1));
    expect(snapshot(lab.path("out/a"))).toEqual({ "thesis.tex": "mine" });
    rmSync(lab.path("out/a"), { recursive: true });
    expect(await lab.pass()).toEqual(counts(1, 0, 0));
  });
});
