// The pages of the manual, and the samples in them.
import { readdirSync, readFileSync } from "node:fs";
import { packageFile } from "../../src/support/package.js";

export const pages: string[] = [
  "README.md",
  ...readdirSync(packageFile("docs")).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
];

export const read = (page: string): string => readFileSync(packageFile(page), "utf8");

export const FENCED = /^ *```(\w*)\n(.*?)^ *```/gms;

export interface Sample {
  readonly line: number;
  readonly language: string;
  readonly code: string;
  /** What a comment in its first line calls it. */
  readonly file?: string;
}

export function samplesOf(page: string): Sample[] {
  const text = read(page);
  return [...text.matchAll(FENCED)].map(({ 1: language, 2: code, index }) => ({
    line: text.slice(0, index).split("\n").length,
    language,
    code,
    file: /^(?:#|\/\/) ([\w/-]+\.\w+)\n/.exec(code)?.[1],
  }));
}

/** The commands of a shell sample, each on one line and without its comment. */
export const commandsOf = ({ code }: Sample): string[] =>
  code
    .replace(/\\\n\s*/g, "")
    .split("\n")
    .map((line) => line.replace(/(^|\s+)#.*/, ""))
    .filter(Boolean);

/** What samples.long.test.ts can run. A block of `text` is a diagram. */
export const LANGUAGES = ["sh", "js", "ts", "yaml", "csv", "crontab", "ini", "text", "diff"] as const;
export const COMMAND = /^((npx )?unscatter|make|export) /;
