import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { findingsOf } from "../../src/jobs/result/findings.js";
import { readRecord, writeRecord } from "../../src/jobs/state/record.js";
import { refuseForeignSummary, writeSummary } from "../../src/jobs/summary.js";
import { saveResult } from "../../src/output/stored-result.js";
import { scratch } from "../output/scratch.js";
import { doubtfulResult, syntheticResult } from "../output/synthetic.js";

const RELEASED_COLUMNS = "input,state,misfit,moved,finished,folder,reason,warnings";

it("carries a result's confidence through its record into the summary, and leaves it empty for one without", async () => {
  const [out, entries] = [scratch(), []];
  for (const [input, stored] of Object.entries({ a: doubtfulResult(), b: syntheticResult() })) {
    await saveResult(stored, join(out, input), { images: false });
    const result = { key: "", seal: "", finished: "", ...(await findingsOf(join(out, input))) };
    writeRecord(out, { input, job: "1", result });
    entries.push({ input, folder: input, status: { state: "skipped", result: readRecord(out, input).result } });
  }
  await writeSummary({ out, file: "nightly.yaml" }, entries, new Date(), new AbortController().signal);
  expect(readFileSync(join(out, "summary.csv"), "utf8").split("\n")).toEqual([
    `${RELEASED_COLUMNS},confidence,doubts`,
    expect.stringMatching(/^a,current,.*,doubtful,A different scene fits as well\. The run had not settled\.$/),
    expect.stringMatching(/^b,current,.*outliers,,$/),
    "",
  ]);
  const page = readFileSync(join(out, "summary.html"), "utf8");
  expect(page).toMatch(/2 current \(1 of them doubtful\).*<td>current<\/td><td>doubtful<\/td>/s);
  expect(page.match(/had not settled/g)).toHaveLength(1);
});

it("knows a summary without those columns for its own", () => {
  const out = scratch();
  writeFileSync(join(out, "summary.csv"), `${RELEASED_COLUMNS}\n`);
  expect(() => refuseForeignSummary(out)).not.toThrow();
});
