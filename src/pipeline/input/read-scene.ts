import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { parseValue } from "../../keys/definition.js";
import { encodingOf } from "../../measurements/reading/text.js";
import type { SceneFile } from "../../settings/settings.js";
import { holdsScene } from "../../settings/shape-forms.js";
import { shape } from "../../settings/shape-value.js";
import { errorCode } from "../../support/caught.js";
import type { InputLocation } from "../../support/input-error.js";
import { InputError } from "../../support/input-error.js";
import { isMapping } from "../../support/mapping.js";
import { MOST_CHARACTERS, parseYaml } from "./read-yaml.js";
import { shapeFrom } from "./shape-paths.js";

export const isYamlFile = (path: string): boolean => /\.ya?ml$/i.test(path);

const REMEDY: string = 'List the bodies, each as "- shape: NAME OR PATH" with its model and values in the lines below';

function bytesOf(file: string): Buffer {
  try {
    if (statSync(file).size <= MOST_CHARACTERS) return readFileSync(file);
  } catch (error) {
    const problem =
      errorCode(error) === "ENOENT" ? "there is no such file" : `the file cannot be read (${errorCode(error)})`;
    throw new InputError(problem, "Check the path", { file });
  }
  throw new InputError("the file is too large for a scene", "Keep the points in files of their own", { file });
}

/** A scene file's entries, with paths that hold from the working directory. No file that it names is read. */
export function readSceneList(file: string): SceneFile {
  const bytes = bytesOf(file);
  const text = new TextDecoder(encodingOf({ path: file, start: bytes.toString("latin1", 0, 16) })).decode(bytes);
  const { content, lineOf } = parseYaml(text.replace(/\r\n?/g, "\n"), file);
  if (!Array.isArray(content) || content.length === 0)
    throw new InputError("the file is no list of bodies", REMEDY, { file });
  const lines = content.map((_, entry) => lineOf(entry) ?? 1);
  for (const [at, entry] of content.entries()) {
    const location = { file, line: lines[at] };
    if (!isMapping(entry) || entry.shape === undefined)
      throw new InputError("this body has no shape", REMEDY, location);
    if (holdsScene(parseValue("shape", shape, entry.shape, location))) throw sceneInScene(location);
  }
  const origin = { path: file, sha256: createHash("sha256").update(bytes).digest("hex") };
  return shapeFrom(dirname(file), { scene: content, origin, lines }) as SceneFile;
}

export const sceneInScene = (location?: InputLocation): InputError =>
  new InputError(
    "a scene cannot hold another scene",
    "List its bodies here; their shapes say what lies inside what",
    location,
  );
