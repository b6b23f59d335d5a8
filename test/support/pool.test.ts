import { expect, it, vi } from "vitest";
import { Pool } from "../../src/support/pool.js";

const { signal } = new AbortController();

/** A task is what its member does before it answers with its own number. */
function poolOf(size: number) {
  const ended: boolean[] = [];
  const pool = new Pool(async () => {
    const number = ended.push(false) - 1;
    const end = async () => ended.splice(number, 1, true);
    const run = async (task: (end: () => unknown) => unknown) => {
      await task(end);
      return number;
    };
    return { run, end, hasEnded: () => ended[number] };
  }, size);
  return { pool, living: () => ended.filter((has) => !has).length };
}

it("uses a member again, unless it has died or serves another purpose", async () => {
  const { pool, living } = poolOf(2);
  const numbers = [];
  for (const [purpose, dies] of [["a"], ["a", true], ["a"], ["b"], ["b"]] as const)
    numbers.push(await pool.run((end) => dies && end(), signal, purpose));
  expect([numbers, living()]).toEqual([[0, 0, 1, 2, 2], 1]);
});

it("runs no more tasks at once than its size, skips those that are called off, and closes after the others", async () => {
  const { pool, living } = poolOf(2);
  const ends: (() => void)[] = [];
  const task = () => new Promise<void>((resolve) => ends.push(resolve));
  const calledOff = new AbortController();
  const outcomes = Promise.allSettled([signal, signal, calledOff.signal, signal].map((own) => pool.run(task, own)));
  const closed = pool.close();
  await vi.waitUntil(() => ends.length >= 2);
  expect([ends.length, living()]).toEqual([2, 2]);
  calledOff.abort();
  ends[0]();
  await vi.waitUntil(() => ends.length >= 3);
  for (const end of ends) end();
  expect(await outcomes).toMatchObject([{ value: 0 }, { value: 1 }, { status: "rejected" }, { value: 0 }]);
  await closed;
  expect(living()).toBe(0);
});
