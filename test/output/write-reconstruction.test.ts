import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { concat, defer, finalize, from, NEVER, Observable, throwError } from "rxjs";
import sharp from "sharp";
import { expect, test, vi } from "vitest";
import { readIterations } from "../../src/output/stored/iterations.js";
import { loadResult } from "../../src/output/stored-result.js";
import { Interrupted, writeReconstruction } from "../../src/output/write-reconstruction.js";
import type { ReconstructionEvent } from "../../src/result/events.js";
import { scratch, snapshot } from "./scratch.js";
import { eventsOf, syntheticResult } from "./synthetic.js";

const result = syntheticResult();
const events = eventsOf(result);
const untilSecondIterate = events.slice(0, 4);
const noImages = { images: false };
const DATA = ["boundary.csv", "fit.csv", "iterations.jsonl", "layout.json", "report.html", "result.json"];

test("subscribes once and writes every file", async () => {
  const folder = scratch();
  const subscribe = vi.fn(() => from(events));
  expect(await writeReconstruction(defer(subscribe), folder)).toBe(result);
  expect(subscribe).toHaveBeenCalledOnce();
  const frames = [0, 1, 2, 3].map((index) => `frames/000${index}.png`);
  const expected = [...DATA, ...frames, "animation.webp", "reconstruction.png"];
  expect(Object.keys(snapshot(folder)).sort()).toEqual(expected.sort());
  expect(await loadResult(folder)).toEqual(result);

  const animation = join(folder, "animation.webp");
  expect(await sharp(animation).metadata()).toMatchObject({ pages: 4, delay: [250, 250, 250, 2000] });
  const third = await sharp(animation, { page: 2 }).removeAlpha().raw().toBuffer();
  const stills = await Promise.all(frames.map((name) => sharp(join(folder, name)).raw().toBuffer()));
  const distances = stills.map((still) => still.reduce((sum, value, at) => sum + Math.abs(value - third[at]), 0));
  expect(distances.indexOf(Math.min(...distances))).toBe(2);
});

test("has each iterate on disk before the next is made, and result.json last", async () => {
  const folder = scratch();
  const seen: [number, boolean][] = [];
  const watched = new Observable<ReconstructionEvent>((subscriber) => {
    for (const event of events) {
      subscriber.next(event);
      seen.push([readIterations(folder).length, existsSync(join(folder, "result.json"))]);
    }
    subscriber.complete();
  });
  await writeReconstruction(watched, folder, noImages);
  expect(seen).toEqual([0, 0, 1, 2, 3, 4, 4].map((count) => [count, false]));
  expect(readdirSync(folder).sort()).toEqual(DATA);
});

test("an abort unsubscribes, and says where the iterates are", async () => {
  const folder = scratch();
  const controller = new AbortController();
  const stopped = vi.fn();
  const abort = defer(() => {
    setImmediate(() => controller.abort());
    return NEVER.pipe(finalize(stopped));
  });
  const stream = concat(from(untilSecondIterate), abort);
  const error = await writeReconstruction(stream, folder, { signal: controller.signal }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(Interrupted);
  expect(error.message).toContain(`2 finished iterates are in ${join(folder, "iterations.jsonl")}`);
  expect(stopped).toHaveBeenCalledOnce();
  expect(readIterations(folder)).toEqual(result.iterations.slice(0, 2));
  expect(readdirSync(join(folder, "frames"))).toEqual(["0000.png", "0001.png"]);
  await expect(loadResult(folder)).rejects.toThrow(/has not finished/);

  await writeReconstruction(from(events), folder, noImages);
  expect(readdirSync(folder).sort()).toEqual(DATA);
});

const failingAfter = (first: ReconstructionEvent[]) =>
  concat(
    from(first),
    throwError(() => new Error("diverged")),
  );

test("a run that ends before its first iterate leaves nothing", async () => {
  const root = scratch();
  const folder = join(root, "deep/er/out");
  await expect(writeReconstruction(failingAfter(events.slice(0, 2)), folder)).rejects.toThrow("diverged");
  await expect(writeReconstruction(from([]), folder)).rejects.toThrow("without a result");
  await expect(writeReconstruction(NEVER, folder, { signal: AbortSignal.abort() })).rejects.toThrow(Interrupted);
  expect(readdirSync(root)).toEqual([]);
});

test("a run that cannot start spares the iterates of an unfinished one", async () => {
  const folder = scratch();
  await expect(writeReconstruction(failingAfter(untilSecondIterate), folder, noImages)).rejects.toThrow("diverged");
  await expect(writeReconstruction(failingAfter([]), folder, noImages)).rejects.toThrow("diverged");
  expect(readIterations(folder)).toHaveLength(2);
});

test("a failed run leaves the earlier result whole, with its own iterates beside it", async () => {
  const folder = join(scratch(), "out");
  await writeReconstruction(from(events), folder, noImages);
  const before = snapshot(folder);
  await expect(writeReconstruction(failingAfter(untilSecondIterate), folder, noImages)).rejects.toThrow("diverged");
  expect(snapshot(folder)).toEqual(before);
  expect(readIterations(`${folder}.partial`)).toHaveLength(2);
});
