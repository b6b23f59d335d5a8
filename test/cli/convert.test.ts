import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { inputFolder } from "../support/input-files.js";
import { commandLineIn } from "./process.js";

const { folder, write } = inputFolder();
const unscatter = commandLineIn(folder);
const MESSY = "Rod 7\nFreq [GHz];Tx;Rx;Amplitude;Phase (deg)\n2,5;1;2;0,5;90\n";
const CLEAN = "frequency_ghz,source_x,source_y,receiver_x,receiver_y,magnitude,phase_deg\n2.5,0,1,1,0,0.5,90\n";
write("ports.csv", "x,y\n0,1\n1,0\n");

it("converts standard input to standard output, with the settings of its flags", async () => {
  const words = "convert - --antennas ports.csv --model dielectric --permittivity 3+1j";
  const outcome = await unscatter(words, (child) => child.stdin.end(gzipSync(MESSY)));
  expect(outcome).toEqual({ status: 0, stdout: `# model: dielectric\n# permittivity: 3+1i\n${CLEAN}`, stderr: "" });
});

it("takes the keys for reading from a pipeline, and overwrites no file that they name", async () => {
  write("messy.txt", MESSY);
  write("job/read.yaml", "measurements: ../messy.txt\nantennas: ../ports.csv\nfield: total\n");
  const out = write("clean.csv", "");
  expect((await unscatter("convert job/read.yaml --out clean.csv")).status).toBe(0);
  expect(readFileSync(out, "utf8")).toBe(`# field: total\n${CLEAN}`);
  for (const [path, message] of [
    ["ports.csv", /overwrite an input/],
    ["clean.csv/below.csv", /cannot write/],
  ]) {
    const outcome = await unscatter(`convert job/read.yaml --out ${path}`);
    expect(outcome).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  }
});

it("simulates, inspects and converts a medium's data, but keeps its core's file out of the header", async () => {
  write("core.csv", "x,y\n0.2,0.2\n-0.2,0.2\n-0.2,-0.2\n0.2,-0.2\n");
  const simulate = "simulate --model medium --shape bowl --core core.csv --wavenumbers 1 --sources 1 --receivers 4";
  expect((await unscatter(`${simulate} --out core.csv`)).stderr).toMatch(/overwrite an input/);
  expect((await unscatter(`${simulate} --out medium.csv`)).status).toBe(0);
  expect(await unscatter("inspect medium.csv")).toMatchObject({ status: 0, stderr: "" });
  expect((await unscatter("convert medium.csv --core square:0.4")).stdout).toContain("# core: square:0.4\n");
  expect((await unscatter("convert medium.csv --core core.csv")).stderr).toMatch(/header cannot name a file/);
});
