import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import type { KeyDefinitions } from "../../../src/keys/definition.js";
import { compareKeys } from "../../../src/pipeline/input/compare-options.js";
import { layoutKeys } from "../../../src/pipeline/input/layout.js";
import { pipelineKeys, simulateKeys } from "../../../src/pipeline/input/pipeline-keys.js";
import { readKeys } from "../../../src/pipeline/input/read-keys.js";
import { settingKeys } from "../../../src/pipeline/settings/schema.js";
import { packageFile } from "../../../src/support/package.js";

const TABLES: Record<string, KeyDefinitions> = {
  settingKeys,
  readKeys,
  pipelineKeys,
  simulateKeys,
  layoutKeys,
  compareKeys,
};

/** Padded as the formatter pads it. */
function tableOf(definitions: KeyDefinitions): string {
  const titles = ["Key", "Value", "Default", "Meaning"];
  const rows = Object.entries(definitions).map(([key, { placeholder, default: preset, description }]) => [
    `\`${key}\``,
    `\`${placeholder.replaceAll("|", "`, `")}\``,
    preset === undefined ? "" : `\`${preset}\``,
    description,
  ]);
  const widths = titles.map((title, column) => Math.max(title.length, ...rows.map((row) => row[column].length)));
  const line = (cells: string[]) => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |\n`;
  return [titles, widths.map((width) => "-".repeat(width)), ...rows].map(line).join("");
}

it("keeps the tables of docs/settings.md in step with the schema (vitest -u rewrites them)", async () => {
  const path = packageFile("docs/settings.md");
  let page = readFileSync(path, "utf8");
  for (const [name, definitions] of Object.entries(TABLES)) {
    const table = new RegExp(`(<!-- ${name} -->\n)(\\|.*\n)*`);
    expect(page).toMatch(table);
    page = page.replace(table, (_, marker) => marker + tableOf(definitions));
  }
  await expect(page).toMatchFileSnapshot(path);
});
