import { describe, expect, it } from "vitest";
import { counts, Lab } from "./lab.js";

describe("a job that goes wrong", () => {
  it("fails alone with its reason, and is not tried for ever", async () => {
    const lab = new Lab().withMischief({ attempts: 2, memory_limit_mb: 300 });
    for (const strategy of ["crash", "hog", "print", "throw"]) lab.measure(`${strategy}.csv`, { strategy });
    const first = lab.startPass();
    expect(await first.counts()).toEqual(counts(1, 0, 3));
    expect(first.logged("Job failed")).toHaveLength(3);
    expect(lab.summary().map(({ reason }) => reason)).toEqual([
      "Its process was ended by SIGKILL.",
      "It went over the memory limit of 300 MB.",
      "",
      "The program failed: a defect in the plug-in",
    ]);
    const again = lab.startPass();
    expect(await again.counts()).toEqual(counts(0, 1, 3));
    expect(again.logged("Job started")).toEqual([]);
    expect(lab.pids("crash")).toHaveLength(2);
  });

  it("is ended at its time limit, and tried again once that is raised", async () => {
    const lab = new Lab().withMischief({ time_limit_seconds: 0.5 });
    lab.measure("a.csv", { strategy: "gate" });
    expect(await lab.pass()).toEqual(counts(0, 0, 1));
    expect(lab.summary()[0].reason).toBe("It went over the time limit of 0.5 s.");
    lab.openGate();
    expect(await lab.pass("--dry-run")).toEqual(counts(0, 0, 1));
    expect(await lab.withMischief().pass()).toEqual(counts(1, 0, 0));
  });
});
