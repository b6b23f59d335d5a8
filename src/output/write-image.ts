import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { SamplingImage } from "../pipeline/sampling-image.js";
import { csvText } from "../result/csv.js";
import { jsonFile } from "../result/json.js";
import { indicatorFigure } from "./figures/indicator-figure.js";
import { withClaim } from "./folder/claim.js";
import { IMAGE } from "./folder/contents.js";
import { loadPainter } from "./images/load-painter.js";
import type { SaveOptions } from "./images/options.js";

function indicatorCsv({ corner, spacing, counts, values }: SamplingImage["indicator"]): string {
  const strides = [1, counts[0], counts[0] * counts[1]];
  const place = (at: number): number[] =>
    corner.map((start, axis) => start + spacing * (Math.floor(at / strides[axis]) % counts[axis]));
  return csvText(
    [...["x", "y", "z"].slice(0, corner.length), "indicator"],
    values.map((value, at) => [...place(at), value]),
  );
}

/** Writes a sampling indicator on its own, with the care for the folder that a reconstruction takes. */
export function writeImage(
  { indicator, truth, ...summary }: SamplingImage,
  folder: string,
  options: SaveOptions = {},
): Promise<void> {
  return withClaim(folder, IMAGE, async ({ workplace, begin, commit }) => {
    const painter = await loadPainter(options);
    begin();
    writeFileSync(join(workplace, "indicator.csv"), indicatorCsv(indicator));
    if (painter)
      writeFileSync(
        join(workplace, "indicator.png"),
        await painter.print(indicatorFigure(indicator, { ...summary, truth })),
      );
    commit(jsonFile(summary));
  });
}
