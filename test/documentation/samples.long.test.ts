// Runs every sample of the manual: those of a page in order, in a project of their own that has installed the package.
import { cpSync, existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { Cron } from "croner";
import { beforeAll, describe, expect, it, type TestContext } from "vitest";
import { parse, stringify } from "yaml";
import * as z from "zod";
import { readShape } from "../../src/pipeline/input/read-shape.js";
import { packageFile } from "../../src/support/package.js";
import { pipelineSchema } from "../pipeline/settings/json-schema.js";
import { inputFolder } from "../support/input-files.js";
import { userProject } from "../support/user-project.js";
import { commandsOf, type LANGUAGES, pages, type Sample, samplesOf } from "./manual.js";
import { addOwnFiles } from "./own-files.js";
import { runCommands } from "./shell.js";

interface Reader {
  readonly page: string;
  readonly folder: string;
  readonly context: TestContext;
  run(...commands: string[]): Promise<string>;
  /** Gives the name back. */
  save(name: string, content: string): string;
}

/** The data that a part of a pipeline file is tried on. */
const layout = { dimension: 3, wavenumbers: [3], sources: 4, receivers: 100 };
const IN_SPACE = { model: "sound-soft", simulate: { shape: "ellipsoid:0.7", noise: 0.02, layout } };
const dataFor = (page: string) => (page.includes("three-dimensions") ? IN_SPACE : { measurements: "scan.csv" });

const FRESNEL_FILE = /\S+\.exp\b/;
const validator = z.fromJSONSchema(JSON.parse(JSON.stringify(pipelineSchema)));

const RUNNERS: Record<(typeof LANGUAGES)[number], (sample: Sample, reader: Reader) => Promise<unknown>> = {
  text: async ({ code }) => expect(code).toContain("->"),

  sh: (sample, { run }) => run(...commandsOf(sample).filter((command) => !FRESNEL_FILE.test(command))),

  async js({ code, file = "sample.mjs" }, { run, save }) {
    const printed = (await run(`node ${save(file, code)}`)).split("\n");
    for (const [, start] of code.matchAll(/\/\/ prints: (.*)/g)) {
      expect(printed.map((line) => line.slice(0, start.length))).toContain(start);
    }
  },

  // A new file of the source tree, which must compile there and load.
  async ts({ code, file = "" }, { folder, run, save }) {
    expect(file).toMatch(/^src\//);
    for (const name of ["src", "package.json"])
      cpSync(packageFile(name), join(folder, "clone", name), { recursive: true });
    if (!existsSync(join(folder, "clone/node_modules")))
      symlinkSync(packageFile("node_modules"), join(folder, "clone/node_modules"));
    const config = { extends: packageFile("tsconfig.json"), compilerOptions: { rootDir: "src" }, include: [file] };
    save(`clone/${file}`, code);
    await run(
      `node clone/node_modules/typescript/bin/tsc --noEmit -p ${save("clone/tsconfig.json", JSON.stringify(config))}`,
    );
    expect(Object.keys(await import(join(folder, "clone", file)))).toHaveLength(1);
  },

  // extensions.long.test.ts applies it.
  diff: async ({ file }) => expect(existsSync(packageFile(file))).toBe(true),

  async yaml({ code, file }, { page, folder, run, save }) {
    const keys = parse(code);
    if (Array.isArray(keys)) return readShape(join(folder, save(file, code)));
    const isWhole = keys.measurements || keys.simulate;
    const [strategy] = Object.keys(keys.strategies ?? {});
    const whole = isWhole ? code : stringify({ ...dataFor(page), strategy, ...keys });
    expect(validator.safeParse(parse(whole)).error).toBeUndefined();
    const name = save(file ?? "sample.yaml", whole);
    if (keys.schedule) await run(`unscatter reprocess ${name} --dry-run`);
    else await run(`unscatter ${keys.compare ? "compare" : "reconstruct"} ${name} --no-images`);
  },

  // One with a name is for a later command to read.
  async csv({ code, file }, { page, run, save }) {
    if (!file) return run(`unscatter inspect ${save("sample.csv", code)}`);
    save(file, code);
    return expect(samplesOf(page).flatMap(commandsOf).join()).toContain(` ${file}`);
  },

  async crontab(sample, { run }) {
    for (const words of commandsOf(sample).map((line) => line.split(" "))) {
      expect(new Cron(words.slice(0, 5).join(" ")).nextRun()).toBeInstanceOf(Date);
      await run(words.slice(5).join(" "));
    }
  },

  async ini({ code }, { context, run }) {
    const [, key, value] = /^(ExecStart|OnCalendar)=(.*)/m.exec(code);
    if (key === "ExecStart") return run(value);
    context.skip(!existsSync("/usr/bin/systemd-analyze"), "systemd-analyze is not installed");
    return run(`systemd-analyze calendar "${value}"`);
  },
};

describe.each(pages.filter((page) => samplesOf(page).length > 0))("%s", (page) => {
  const { folder, write } = inputFolder();
  beforeAll(() => addOwnFiles(userProject(folder)));
  const readerIn = (context: TestContext): Reader => ({
    page,
    folder,
    context,
    run: (...commands) => runCommands(commands, folder, context),
    save: (name, content) => write(name, content) && name,
  });

  for (const sample of samplesOf(page)) {
    const { line, language } = sample;
    it(`line ${line}, ${language}`, async (context) => void (await RUNNERS[language](sample, readerIn(context))));

    for (const command of language === "sh" ? commandsOf(sample).filter((text) => FRESNEL_FILE.test(text)) : []) {
      it(command, async (context) => {
        const [laboratory, [name]] = [process.env.UNSCATTER_FRESNEL_DIR, FRESNEL_FILE.exec(command)];
        if (!laboratory) console.warn(`Skipped, because UNSCATTER_FRESNEL_DIR is not set: ${command}`);
        context.skip(!laboratory, "UNSCATTER_FRESNEL_DIR is not set");
        cpSync(join(laboratory, name), join(folder, name));
        await readerIn(context).run(command);
      });
    }
  }
});
