import { execFileSync } from "node:child_process";
import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import sharp from "sharp";
import { expect, test, vi } from "vitest";
import { figure, text } from "../../src/drawing/svg.js";
import { FrameWriter } from "../../src/output/images/frames.js";
import type { Painter } from "../../src/output/images/painter.js";
import { sharpPainter } from "../../src/output/images/sharp-painter.js";
import { saveResult } from "../../src/output/stored-result.js";
import { scratch, snapshot } from "./scratch.js";
import { syntheticResult } from "./synthetic.js";

const letters = (content: string) => sharpPainter.frame(figure(200, 60, "", [text([5, 45], content, { size: 40 })]));

async function inkOf(content: string): Promise<[width: number, height: number]> {
  const { info } = await sharp(await letters(content))
    .trim({ threshold: 128 })
    .toBuffer({ resolveWithObject: true });
  return [info.width, info.height];
}

test("letters have their own shapes, accents included", async () => {
  const [narrow, wide, plain, accented] = await Promise.all(["iii", "WWW", "e", "é"].map(inkOf));
  expect(wide[0]).toBeGreaterThan(4 * narrow[0]);
  expect(accented[1]).toBeGreaterThan(plain[1] + 5);
  const symbols = await Promise.all([..."σµ°−⁻²…·±<&\u4e2d"].map(letters));
  expect(new Set(symbols.map((png) => png.toString("base64"))).size).toBe(12);
});

/** Saves the synthetic result from a process of its own, and says whether that loaded the image library. */
function saveInProcess(root: string, images: boolean, env: NodeJS.ProcessEnv = {}): boolean {
  const contents = `import { saveResult } from "../../src/output/stored-result.ts";
    import { syntheticResult } from "./synthetic.ts";
    await saveResult(syntheticResult(), "out", { images: ${images} });
    console.log(process.report.getReport().sharedObjects.some((path) => path.includes("sharp")));`;
  const stdin = { contents, resolveDir: import.meta.dirname };
  buildSync({
    stdin,
    bundle: true,
    splitting: true,
    format: "esm",
    packages: "external",
    platform: "node",
    outdir: root,
  });
  writeFileSync(join(root, "package.json"), '{"type":"module"}');
  symlinkSync(join(import.meta.dirname, "../../node_modules"), join(root, "node_modules"));
  const options = { cwd: root, env: { ...process.env, ...env }, encoding: "utf8" } as const;
  return JSON.parse(execFileSync(process.execPath, ["stdin.js"], options));
}

test("pictures are the same on a system with no fonts", async () => {
  const [bare, usual] = [scratch(), scratch()];
  writeFileSync(join(bare, "fonts.conf"), "<fontconfig></fontconfig>");
  expect(saveInProcess(bare, true, { FONTCONFIG_FILE: join(bare, "fonts.conf") })).toBe(true);
  await saveResult(syntheticResult(), usual);
  for (const name of ["reconstruction.png", "frames/0001.png"]) {
    expect(readFileSync(join(bare, "out", name)).equals(readFileSync(join(usual, name)))).toBe(true);
  }
});

test("without images the image library is not loaded", () => {
  expect(saveInProcess(scratch(), false)).toBe(false);
});

test("a host program keeps its sharp cache", async () => {
  sharp.cache({ memory: 33, files: 7, items: 55 });
  await Promise.all([letters("a"), letters("b")]);
  expect(sharp.cache()).toMatchObject({ memory: { max: 33 }, files: { max: 7 }, items: { max: 55 } });
});

test("frames are drawn two at a time, end with the same axes, and make a bounded animation that ends on the result", async () => {
  const [folder, result] = [scratch(), syntheticResult({ truth: undefined, chosen_iteration: 33 }, 60)];
  let [busy, mostBusy] = [0, 0];
  const paint: Painter["frame"] = async ({ svg }) => {
    mostBusy = Math.max(mostBusy, ++busy);
    await Promise.resolve();
    busy--;
    return Buffer.from(String(svg.match(/<text [^>]*font-size="12"[^>]*>[^<]*/g)));
  };
  const animate = vi.fn<Painter["animate"]>(async () => Buffer.alloc(0));
  const frames = new FrameWriter(folder, { ...result, input: "a.csv" }, { frame: paint, print: paint, animate });
  for (const [index, record] of result.iterations.entries()) {
    frames.add(record);
    if (index < 30) await frames.catchUp();
  }
  await frames.finish(result);
  const tickLabels = Object.values(snapshot(join(folder, "frames")));
  expect([tickLabels.length, new Set(tickLabels).size, mostBusy]).toEqual([60, 1, 2]);
  expect(tickLabels[0]).toContain(">80");
  expect(animate.mock.calls[0][0]).toHaveLength(40);
  expect(animate.mock.calls[0][0].at(-1)).toMatch(/0033\.png$/);
});
