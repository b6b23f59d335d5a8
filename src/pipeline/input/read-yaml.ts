import { isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from "yaml";
import { readSource, type Source } from "../../measurements/reading/source.js";
import { linesOf } from "../../measurements/reading/text.js";
import { InputError, type InputLocation } from "../../support/input-error.js";
import { isMapping } from "../../support/mapping.js";

export const MOST_CHARACTERS = 1 << 20;

export interface YamlFile {
  readonly content: Readonly<Record<string, unknown>>;
  /** The line of a nested key, or of the deepest of its parents that is there. */
  locate(...keys: readonly string[]): InputLocation;
}

async function readText(source: Source): Promise<{ text: string }> {
  const file = source.path;
  const notes: string[] = [];
  let text = "";
  for await (const lines of linesOf(source, notes)) {
    text += lines.map((line) => `${line}\n`).join("");
    if (text.length > MOST_CHARACTERS) {
      throw new InputError("the file is too large for a pipeline", "Keep it below a million characters", { file });
    }
  }
  // A legacy code page is only a guess, which must not end up in a path.
  return { text: notes.some((note) => note.includes("1252")) ? text.replace(/[^\p{ASCII}]/gu, "\ufffd") : text };
}

const REMEDY: string = 'Write one "key: value" a line, indent with spaces, and quote text that holds a colon';

/** The content of a file's text. `lineOf` takes the keys or the positions that lead to a value. */
export function parseYaml(
  text: string,
  file: string,
): { content: unknown; lineOf(...path: readonly (string | number)[]): number | undefined } {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, {
    lineCounter,
    prettyErrors: false,
    merge: true,
    stringKeys: true,
  });

  const [fault] = [...document.errors, ...document.warnings];
  if (fault) {
    const { line, col } = lineCounter.linePos(fault.pos[0]);
    const problem = fault.code === "MULTIPLE_DOCS" ? "a second document starts here" : fault.message.replace(/\.$/, "");
    const mend = fault.code === "DUPLICATE_KEY" ? "Keep one of the two lines" : REMEDY;
    throw new InputError(`this is not valid YAML: ${problem}`, mend, { file, line, column: col });
  }
  let content: unknown;
  try {
    // The copy refuses an alias that contains itself.
    content = document.toJS({ maxAliasCount: 100 });
    JSON.stringify(content);
  } catch {
    throw new InputError("an alias is undefined, circular or used too often", "Write its value out", { file });
  }
  const lineOf = (...path: readonly (string | number)[]): number | undefined => {
    let [node, start]: [unknown, number | undefined] = [document.contents, undefined];
    for (const step of path) {
      const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && key.value === step) : undefined;
      node = isSeq(node) ? node.items[Number(step)] : pair?.value;
      const marked = pair ? pair.key : node;
      start = (isNode(marked) ? marked.range?.[0] : undefined) ?? start;
    }
    return start === undefined ? undefined : lineCounter.linePos(start).line;
  };
  return { content, lineOf };
}

/** Reads a YAML file that holds one mapping. */
export async function readYaml(file: string): Promise<YamlFile> {
  const { content, lineOf } = parseYaml((await readSource(file, readText)).text, file);
  if (!isMapping(content)) throw new InputError("the file holds no keys", REMEDY, { file });
  return { content, locate: (...keys) => ({ file, line: lineOf(...keys) }) };
}
