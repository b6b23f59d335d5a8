import { mkdirSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { counts, denied, Lab } from "./lab.js";

const AWKWARD = '=b, "1".csv';
const statesIn = (lab: Lab) => lab.summary().map(({ input, state, folder }) => [input, state, folder].join(" "));

function unmount(lab: Lab, folder: string): () => void {
  renameSync(lab.path(folder), lab.path("away"));
  mkdirSync(lab.path(folder));
  return () => renameSync(lab.path("away"), lab.path(folder));
}

describe("inputs that cannot be seen", () => {
  it("in a subfolder fail and keep their rows, whether it is closed, empty or a broken link", async () => {
    const lab = new Lab();
    for (const name of ["site/b.csv", "site/deleted.csv", "z.csv"]) lab.measure(name);
    mkdirSync(lab.path("data/lost+found"));
    await lab.pass();
    rmSync(lab.path("data/site/deleted.csv"));
    expect(await lab.pass()).toEqual(counts(0, 2, 0));
    const [{ misfit }] = lab.summary();
    const expectKept = async (reason: string, options = {}) => {
      const pass = lab.start("reprocess pipeline.yaml --json --quiet", options);
      expect(await pass.counts()).toEqual(counts(0, 1, 1));
      expect(pass.stderr).toContain(reason);
      expect(statesIn(lab)).toEqual(["site/b.csv failed site/b", "z.csv current z"]);
      expect(lab.summary()[0].misfit).toBe(misfit);
    };
    await expectKept("site cannot be searched (EACCES", denied("data/(site|lost.found)$"));
    unmount(lab, "data/site");
    await expectKept("site/ is empty");
    rmSync(lab.path("data/site"), { recursive: true });
    symlinkSync("nowhere", lab.path("data/site"));
    await expectKept("site/ is a link that leads nowhere");
    rmSync(lab.path("data/site"));
    expect(await lab.pass()).toEqual(counts(0, 1, 0));
  });

  it("are a failure even if none is known yet, unlike a folder that was always empty", async () => {
    const lab = new Lab();
    for (const name of ["closed", "new"]) mkdirSync(lab.path(`data/${name}`));
    expect(await lab.start("reprocess pipeline.yaml --json", denied("closed$")).counts()).toEqual(counts(0, 0, 1));
    expect(statesIn(lab)).toEqual(["closed/ failed "]);
    expect(await lab.pass()).toEqual(counts(0, 0, 0));
  });

  it("because all have vanished fail on every pass, until they are back or the summary is deleted", async () => {
    const lab = new Lab();
    for (const name of ["a.csv", AWKWARD]) lab.measure(name);
    await lab.pass();
    const before = lab.read("out/summary.csv");
    const mount = unmount(lab, "data");
    for (const flags of ["", "--dry-run", ""]) expect(await lab.pass(flags)).toEqual(counts(0, 0, 2));
    expect(lab.summary()[0].reason).toContain("Every input has vanished");
    mount();
    expect(await lab.pass()).toEqual(counts(0, 2, 0));
    expect(lab.read("out/summary.csv")).toBe(before);
    unmount(lab, "data");
    rmSync(lab.path("out/summary.csv"));
    expect(await lab.pass()).toEqual(counts(0, 0, 0));
  });
});
