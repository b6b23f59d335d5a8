import { appendFileSync } from "node:fs";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { nextTime, startClock } from "../../src/jobs/schedule/clock.js";
import { OneAtATime } from "../../src/jobs/schedule/one-at-a-time.js";
import { Settling } from "../../src/jobs/schedule/settling.js";
import { isAlive, Lab, until } from "./lab.js";

describe("schedule", () => {
  it("runs passes on time, outlives a broken pipeline file, and ends cleanly", async () => {
    const lab = new Lab().withMischief({ schedule: "* * * * * *", timezone: "Asia/Tokyo" });
    lab.measure("a.csv");
    const service = lab.start("schedule pipeline.yaml");
    await service.logs("Pass finished");
    lab.write("pipeline.yaml", "out: [");
    await service.logs("Pass failed");
    lab.withMischief().measure("b.csv", { strategy: "gate" });
    const child = await lab.atGate();
    expect(await service.stop("SIGTERM")).toBe(0);
    expect(isAlive(child)).toBe(false);
    expect(service.logged("Job finished").map(({ input }) => input)).toEqual(["a.csv"]);
  });

  it("watches for files and for changes of settings", async () => {
    const lab = new Lab({ settle_seconds: 0.2 });
    const service = lab.start("schedule pipeline.yaml --watch");
    await service.logs("Pass finished");
    lab.measure("new/a.csv");
    await service.logs("Job finished");
    lab.configure({ settle_seconds: 0.2, seed: 2 });
    await service.logs("Job finished", 2);
    expect(JSON.parse(lab.read("out/new/a/result.json")).settings.seed).toBe(2);
    expect(await service.stop("SIGINT")).toBe(0);
  });

  it("leaves a watched file alone until it has settled, even when a pass is due", async () => {
    const lab = new Lab({ settle_seconds: 3600 });
    lab.measure("a.csv");
    await lab.start("schedule pipeline.yaml --watch --now").logs("Pass finished");
    expect(lab.summary()).toMatchObject([{ state: "waiting", reason: "it is still being written" }]);
  });

  it.each([
    [{}, "", "has no schedule"],
    [{ schedule: "61 * * * *" }, "", "line 6: the schedule cannot be used"],
    [{ schedule: "0 0 31 2 *" }, "", "no time to come"],
    [{ schedule: "@daily" }, "pipeline.yaml", "has the same out"],
  ])("refuses %o", async (keys, more, message) => {
    const service = new Lab(keys).start(`schedule pipeline.yaml ${more}`);
    expect(await service.status).toBe(2);
    expect(service.stderr).toContain(message);
  });
});

it("a nightly time holds in its zone, also on the night that skips it", () => {
  const after = (time: string) => nextTime({ pattern: "30 2 * * *", timezone: "Europe/Paris" }, new Date(time));
  expect(after("2031-01-10T12:00Z")).toEqual(new Date("2031-01-11T01:30Z"));
  expect(after("2031-07-10T12:00Z")).toEqual(new Date("2031-07-11T00:30Z"));
  expect(after("2031-03-29T12:00Z")).toEqual(new Date("2031-03-30T01:00Z"));
});

it("ticks that a sleeping machine missed come as one, under the time of the first", async () => {
  vi.useFakeTimers({ now: new Date("2031-01-10T12:00Z") });
  onTestFinished(() => void vi.useRealTimers());
  const ticks: Date[] = [];
  const clock = startClock({ pattern: "30 2 * * *", timezone: "UTC" }, (time) => ticks.push(time));
  vi.setSystemTime(new Date("2031-01-13T12:00Z"));
  await vi.advanceTimersByTimeAsync(24 * 3600_000);
  clock.stop();
  expect(ticks).toEqual([new Date("2031-01-11T02:30Z"), new Date("2031-01-14T02:30Z")]);
});

it("a file settles once it has stopped growing", () => {
  const [file, settling] = [new Lab().path("data/a.csv"), new Settling()];
  const look = (now: number) => [settling.look([file], now, 10), settling.isSettled(file)];
  for (const now of [0, 20, 40]) {
    appendFileSync(file, "row\n");
    expect(look(now)).toEqual([false, false]);
  }
  expect([look(49), look(50), look(60)].flat()).toEqual([false, false, true, true, false, true]);
  appendFileSync(file, "row\n");
  expect(settling.isSettled(file)).toBe(false);
  expect(settling.look([], 70, 10)).toBe(true);
});

it("requests during a pass lead to one more pass", async () => {
  const ends: (() => void)[] = [];
  const passes = new OneAtATime(() => new Promise((resolve) => ends.push(resolve)));
  for (let i = 0; i < 3; i++) passes.request();
  expect(ends).toHaveLength(1);
  ends[0]();
  await until(() => ends.length > 1);
  ends[1]();
  await passes.finished();
  expect(ends).toHaveLength(2);
});
