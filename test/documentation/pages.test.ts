import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { packageFile } from "../../src/support/package.js";
import { COMMAND, commandsOf, FENCED, LANGUAGES, pages, read, samplesOf } from "./manual.js";

const proseOf = (page: string) => read(page).replace(FENCED, "");

const anchorsOf = (page: string) =>
  [...proseOf(page).matchAll(/^#+ (.*)$/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, "")
      .replaceAll(" ", "-"),
  );

describe.each(pages)("%s", (page) => {
  it("has no broken link", () => {
    const broken = [...proseOf(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(([, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return !existsSync(packageFile(target)) || (anchor && !anchorsOf(target).includes(anchor));
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });

  it("has only samples that the long tests know how to run", () => {
    const samples = samplesOf(page);
    expect(proseOf(page)).not.toMatch(/```|^~~~/m);
    expect(samples.filter(({ language }) => !LANGUAGES.includes(language))).toEqual([]);
    const commands = samples.filter(({ language }) => language === "sh").flatMap(commandsOf);
    expect(commands.filter((command) => !COMMAND.test(command))).toEqual([]);
  });
});

it("names only source files that exist, in docs/architecture.md", () => {
  const named = [...proseOf("docs/architecture.md").matchAll(/`([\w-]+\/[\w/.-]+\.(?:ts|yaml))`/g)].map(
    ([, path]) => path,
  );
  const roots = ["", "src", "src/scattering", "test/promises"];
  expect(named.length).toBeGreaterThan(10);
  expect(named.filter((path) => !roots.some((root) => existsSync(packageFile(join(root, path)))))).toEqual([]);
});
