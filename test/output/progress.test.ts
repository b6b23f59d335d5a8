import { Writable } from "node:stream";
import { setImmediate as nextTurn } from "node:timers/promises";
import { from, lastValueFrom, toArray } from "rxjs";
import { expect, test } from "vitest";
import { createLogger, type LoggerOptions } from "../../src/output/logger.js";
import { showProgress } from "../../src/output/progress.js";
import type { ComparisonEvent } from "../../src/result/comparison.js";
import type { ReconstructionEvent } from "../../src/result/events.js";
import { eventsOf, syntheticResult } from "./synthetic.js";

const events = eventsOf(syntheticResult({ warnings: ["odd \x1b[31mheader"] }));

async function shown(stream: (ReconstructionEvent | ComparisonEvent)[], isTTY: boolean, options: LoggerOptions = {}) {
  let text = "";
  const sink = new Writable({
    write(chunk, _, done) {
      text += chunk;
      done();
    },
  });
  const terminal = Object.assign(sink, { isTTY, columns: 60 }) as NodeJS.WriteStream;
  const progress = showProgress({ logger: createLogger({ ...options, stream: sink }), terminal });
  expect(await lastValueFrom(from(stream).pipe(progress, toArray()))).toEqual(stream);
  await nextTurn();
  return text;
}

test("a pipe gets a plain line a step", async () => {
  const lines = (await shown(events, false)).trimEnd().split("\n");
  expect(lines).toHaveLength(6);
  expect(lines[1]).toBe("warning: odd \ufffd[31mheader");
  expect(lines[2]).toBe("iteration 0: misfit 42%, shape error 33.3% (star-shaped, 1 of 2 frequencies)");
});

test("a terminal gets a bar that fits, gives way to a warning, and is gone at the end", async () => {
  const [, ...draws] = (await shown([events[0], events[4], events[1]], true)).split("\n");
  const bar = `${"█".repeat(10)}${"░".repeat(10)}  50% iteration 2: misfit 13.3%, shape…`;
  expect(draws).toEqual([`${bar}\r\x1b[2Kwarning: odd \ufffd[31mheader`, `${bar}\r\x1b[2K`]);
});

test("a quiet logger gets no bar", async () => {
  expect(await shown(events, true, { level: "error" })).toBe("");
});

test("JSON lines carry an iterate's figures but not its shape", async () => {
  const [, , step] = events;
  const withAll = { ...step, record: { ...step.record, surface: [], medium: { x: [], y: [], index_squared: [] } } };
  const entry = JSON.parse(await shown([withAll], false, { json: true }));
  expect(entry).toMatchObject({ level: "info", iteration: 0, leg: 0, timestamp: expect.any(String) });
  for (const shape of ["boundary", "surface", "medium", "state"]) expect(entry).not.toHaveProperty(shape);
});

test("a model that is still open is said to be", async () => {
  expect(await shown([{ ...events[0], model: undefined }], false)).toContain("; model to be chosen,");
});

test("a comparison's failed run is a warning", async () => {
  const runs: ComparisonEvent[] = [
    { type: "started", runs: 2, workers: 2 },
    { type: "run", strategy: "irgn", progress: 0.5 },
    { type: "run", strategy: "lm", failure: "no step", progress: 1 },
  ];
  expect(await shown(runs, false)).toBe("Comparing: 2 runs\nirgn is done\nwarning: lm failed: no step\n");
});
