// fixtures/names.yaml lists what a release has promised. A release adds its new names there, and none is ever removed.
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { parse } from "yaml";
import { names } from "./names.js";

const promised: Record<string, string> = parse(readFileSync(new URL("fixtures/names.yaml", import.meta.url), "utf8"));

it.each(Object.keys({ ...promised, ...names }))("still takes every promised name of: %s", (place) => {
  expect(promised[place].split(" ").filter((name) => !names[place]?.includes(name))).toEqual([]);
});
