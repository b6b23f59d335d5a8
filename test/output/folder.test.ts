import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { buildSync } from "esbuild";
import { defer, from } from "rxjs";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { withClaim } from "../../src/output/folder/claim.js";
import { RECONSTRUCTION } from "../../src/output/folder/contents.js";
import { loadResult, saveResult } from "../../src/output/stored-result.js";
import { writeComparison } from "../../src/output/write-comparison.js";
import { writeReconstruction } from "../../src/output/write-reconstruction.js";
import { InputError } from "../../src/support/input-error.js";
import { scratch, snapshot } from "./scratch.js";
import { comparisonEvents, syntheticComparison, syntheticResult } from "./synthetic.js";

const save = (folder: string, verdict = "first") => saveResult(syntheticResult({ verdict }), folder, { images: false });
const verdictIn = async (folder: string) => (await loadResult(folder)).verdict;

function put(path: string, content = "mine"): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

describe("is refused before any work, and left as it was:", () => {
  test.each<[string, (out: string) => unknown, RegExp]>([
    ["a folder of other files", (out) => put(join(out, "thesis.tex")), /not a result/],
    ["another program's result.json", (out) => put(join(out, "result.json"), '{"format_version":1}'), /not a result/],
    ["a lone iterations.jsonl", (out) => put(join(out, "iterations.jsonl"), "{}\n"), /not a result/],
    ["a file", (out) => put(out), /a file, not a folder/],
    ["a link to nowhere", (out) => symlinkSync("missing", out), /leads nowhere/],
    [
      "a comparison",
      (out) => writeComparison(comparisonEvents(syntheticComparison()), out, { images: false }),
      /holds a comparison/,
    ],
    ["a user's own NAME.partial", (out) => Promise.all([save(out), save(`${out}.partial`)]), /needed to stage/],
  ])("%s", async (_, prepare, message) => {
    const root = scratch();
    await prepare(join(root, "out"));
    const before = [readdirSync(root), snapshot(root)];
    const subscribe = vi.fn(() => from([]));
    const run = writeReconstruction(defer(subscribe), join(root, "out"));
    await expect(run).rejects.toThrow(InputError);
    await expect(run).rejects.toThrow(message);
    expect(subscribe).not.toHaveBeenCalled();
    expect([readdirSync(root), snapshot(root)]).toEqual(before);
  });

  test("a path through a file", async () => {
    const file = join(scratch(), "file");
    put(file);
    await expect(save(join(file, "out"))).rejects.toThrow(/a file is in the way/);
  });

  test("an unwritable folder", async () => {
    const folder = scratch();
    chmodSync(folder, 0o555);
    // Permissions do not bind root.
    const isRoot = process.geteuid?.() === 0;
    if (isRoot) process.seteuid?.("nobody");
    const run = save(join(folder, "out")).finally(() => isRoot && process.seteuid?.(0));
    await expect(run).rejects.toThrow(/no permission to write/);
  });
});

describe("replacing a result", () => {
  test("keeps the user's files and the folder's mode, and drops stale frames", async () => {
    const root = scratch();
    const out = join(root, "out");
    await save(out);
    const mine = ["input.csv", "notes/result.json", "frames/best.png"];
    for (const name of [...mine, "frames/0099.png"]) put(join(out, name));
    chmodSync(out, 0o750);
    await save(out, "second");
    expect(await verdictIn(out)).toBe("second");
    const files = snapshot(out);
    expect(Object.keys(files).filter((name) => files[name] === "mine")).toEqual(expect.arrayContaining(mine));
    expect(files).not.toHaveProperty(["frames/0099.png"]);
    expect(statSync(out).mode & 0o777).toBe(0o750);
    expect(readdirSync(root)).toEqual(["out"]);
  });

  test("through a link replaces the target and keeps the link", async () => {
    const root = scratch();
    await save(join(root, "target"));
    symlinkSync("target", join(root, "link"));
    await save(join(root, "link"), "second");
    expect(lstatSync(join(root, "link")).isSymbolicLink()).toBe(true);
    expect(await verdictIn(join(root, "target"))).toBe("second");
  });

  test("in the working directory keeps that directory", async () => {
    const [folder, home] = [scratch(), process.cwd()];
    process.chdir(folder);
    onTestFinished(() => process.chdir(home));
    const { ino } = statSync(folder);
    await save(".");
    const names = readdirSync(".");
    await save(".", "second");
    expect([await verdictIn("."), statSync(folder).ino, readdirSync(".")]).toEqual(["second", ino, names]);
  });
});

describe("the lock", () => {
  test("keeps a second run out until the first ends", async () => {
    const out = join(scratch(), "out");
    await withClaim(out, RECONSTRUCTION, () => expect(save(out)).rejects.toThrow(/another run \(process \d+/));
    await save(out);
    expect(await verdictIn(out)).toBe("first");
  });

  test("holds for another process while that lives, and not after kill -9", async () => {
    const root = scratch();
    const [out, script] = [join(root, "out"), join(root, "hold.mjs")];
    const contents = `import { withClaim } from "./claim.ts"; import { RECONSTRUCTION } from "./contents.ts";
      await withClaim(process.argv[2], RECONSTRUCTION, async (claim) => {
        claim.begin(); console.log("held"); await new Promise((end) => process.stdin.resume().on("end", end)); });`;
    const stdin = { contents, resolveDir: join(import.meta.dirname, "../../src/output/folder") };
    const define = { "import.meta.url": JSON.stringify(import.meta.url) };
    buildSync({ stdin, define, bundle: true, platform: "node", format: "esm", outfile: script });
    const holder = spawn(process.execPath, [script, out]);
    await once(holder.stdout, "data");
    await expect(save(out)).rejects.toThrow(`process ${holder.pid}`);
    holder.kill("SIGKILL");
    await once(holder, "exit");
    await save(out);
    expect(readdirSync(root).sort()).toEqual(["hold.mjs", "out"]);
  });

  test("of another machine lapses when its heartbeat stops", async () => {
    const root = scratch();
    const ticket = join(root, ".out.unscatter-lock", "7_1_a@elsewhere");
    put(ticket);
    await expect(save(join(root, "out"))).rejects.toThrow(/process 7 on elsewhere/);
    utimesSync(ticket, 0, 0);
    await save(join(root, "out"));
    expect(readdirSync(root)).toEqual(["out"]);
  });
});
