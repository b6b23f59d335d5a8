// What a second core gives one large reconstruction. The laboratory files are taken from UNSCATTER_FRESNEL_DIR.
import { rmSync } from "node:fs";
import { fastest, main, onCores, report, root, run, scratchFolder } from "./tools.mjs";

const [folder, fresnel] = [scratchFolder(), process.env.UNSCATTER_FRESNEL_DIR];
if (!fresnel) console.log("UNSCATTER_FRESNEL_DIR is not set, so the laboratory files are left out.");

const PROBLEMS = [
  fresnel && ["Two cylinders, 8 frequencies", 5, `${fresnel}/twodielTM_8f.exp`, "--model", "dielectric"],
  fresnel && ["The U, 8 frequencies", 4, `${fresnel}/uTM_shaped.exp`, "--model", "conductor"],
  ["The wavy ball in 3D", 1, `${root}pipelines/homothetic-7-wavy-ball.yaml`],
];

for (const [name, rounds, ...input] of PROBLEMS.filter(Boolean)) {
  const command = [process.execPath, main, "reconstruct", ...input, "--quiet", "--no-images", "--out", `${folder}/out`];
  const best = [Infinity, Infinity];
  // In turn, so that a change in the machine's load falls on both alike.
  for (let turn = 0; turn < 2 * rounds; turn++)
    best[turn % 2] = Math.min(best[turn % 2], await fastest(1, () => run(...onCores(1 + (turn % 2)), ...command)));
  report(`${name}, on two cores`, best[1], best[0], "one core");
}
rmSync(folder, { recursive: true });
