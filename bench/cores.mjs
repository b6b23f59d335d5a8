// What a second core gives one large reconstruction. The laboratory files are taken from UNSCATTER_FRESNEL_DIR.
import { rmSync } from "node:fs";
import { fastest, main, onCores, report, root, run, scratchFolder } from "./tools.mjs";

const [folder, fresnel] = [scratchFolder(), process.env.UNSCATTER_FRESNEL_DIR];
if (!fresnel) console.log("UNSCATTER_FRESNEL_DIR is not set, so the laboratory files are left out.");

const PROBLEMS = [
  fresnel && ["Two cylinders, 8 frequencies", 3, `${fresnel}/twodielTM_8f.exp`, "--model", "dielectric"],
  fresnel && ["The U, 8 frequencies", 2, `${fresnel}/uTM_shaped.exp`, "--model", "conductor"],
  ["The wavy ball in 3D", 1, `${root}pipelines/homothetic-7-wavy-ball.yaml`],
];

for (const [name, rounds, ...input] of PROBLEMS.filter(Boolean)) {
  const command = [process.execPath, main, "reconstruct", ...input, "--quiet", "--no-images", "--out", `${folder}/out`];
  const on = (cores) => fastest(rounds, () => run(...onCores(cores), ...command));
  report(`${name}, on two cores`, await on(2), await on(1), "one core");
}
rmSync(folder, { recursive: true });
