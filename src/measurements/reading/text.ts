import { TextDecoder } from "node:util";
import { InputError } from "../../support/input-error.js";
import { LONGEST_LINE, MOST_LINES, OPENING_LINES, tooManyRows } from "./limits.js";
import { checkSize, type Source } from "./source.js";

/** A sequence whose beginning can be looked at before it is read. */
export interface Opened<Item> {
  readonly opening: readonly Item[];
  /** All of it, the opening too, in batches. It can be read once. */
  readonly batches: AsyncIterable<readonly Item[]>;
}

/** A text file's lines, whatever its encoding and line ends. */
export interface Text extends Opened<string> {
  readonly path: string;
  /** Grows as the file is read. */
  readonly notes: readonly string[];
}

/** Files that people mistake for ones that can be read, by their first bytes. */
const SIGNATURES: readonly (readonly [start: string, name: string, remedy: string])[] = [
  ["\xd0\xcf\x11\xe0", "an old or an encrypted Excel workbook", "Save it as .xlsx without a password, or as CSV"],
  ["\x89HDF", "HDF5", "Save its arrays as .npz, or as a MATLAB file with -v7"],
  ["Octave-1-", "in Octave's binary format", "Save it with save -v7"],
  ["\xff\xfe\0\0", "UTF-32", "Save it as UTF-8"],
  ["\xfd7zXZ", "compressed with xz", "Unpack it, or compress it with gzip"],
  ["BZh9", "compressed with bzip2", "Unpack it, or compress it with gzip"],
];

export function encodingOf({ path: file, start }: Pick<Source, "path" | "start">): string {
  const known = SIGNATURES.find(([signature]) => start.startsWith(signature));
  if (known) throw new InputError(`the file is ${known[1]}`, known[2], { file });
  // Without a mark, UTF-16 shows by the zero in each of its ASCII characters.
  if (/^(\xff\xfe|([ -~\t\r\n]\0){4})/.test(start)) return "UTF-16LE";
  return /^(\xfe\xff|(\0[ -~\t\r\n]){4})/.test(start) ? "UTF-16BE" : "UTF-8";
}

async function* decode(source: Source, notes: string[]): AsyncGenerator<string> {
  const encoding = encodingOf(source);
  if (encoding !== "UTF-8") notes.push(`Decoded as ${encoding}.`);
  let decoder = new TextDecoder(encoding, { fatal: encoding === "UTF-8" });
  const decodeNext = (bytes?: Buffer): string => {
    try {
      return decoder.decode(bytes, { stream: bytes !== undefined });
    } catch {
      notes.push("Decoded as Windows-1252, since it is not UTF-8.");
      decoder = new TextDecoder("windows-1252");
      return bytes ? decoder.decode(bytes).replace(/^\xef\xbb\xbf/, "") : "\ufffd";
    }
  };
  for await (const bytes of source.chunks) {
    const text = decodeNext(bytes);
    if (text.includes("\0")) {
      throw new InputError("the file is binary, of no known format", "Save it as plain text", { file: source.path });
    }
    yield text;
  }
  yield decodeNext();
}

/** The lines of a text file, in batches. `notes` hears of an encoding other than UTF-8. */
export async function* linesOf(source: Source, notes: string[] = []): AsyncGenerator<string[]> {
  const file = source.path;
  let unfinished = "";
  let afterReturn = false;
  let count = 0;
  for await (const chunk of decode(source, notes)) {
    // A chunk may end between the two halves of a line end.
    const text: string = afterReturn && chunk.startsWith("\n") ? chunk.slice(1) : chunk;
    afterReturn = text.endsWith("\r");
    const lines = text.split(text.includes("\r") ? /\r\n?|\n/ : "\n");
    lines[0] = unfinished + lines[0];
    if (lines[0].length > LONGEST_LINE) {
      const problem = "the line is longer than a million characters";
      throw new InputError(problem, "Write one sample a line", { file, line: count + 1 });
    }
    unfinished = lines.pop() ?? "";
    count += lines.length;
    if (count > MOST_LINES) throw tooManyRows(file);
    yield lines;
  }
  if (unfinished) yield [unfinished];
}

/** Reads ahead by `OPENING_LINES` items, or fewer if they are long. */
export async function open<Item>(
  rest: AsyncGenerator<readonly Item[]>,
  sizeOf: (item: Item) => number,
): Promise<Opened<Item>> {
  let read: Item[] = [];
  for (let size = 0; read.length < OPENING_LINES && size < 4 * LONGEST_LINE; ) {
    const { done, value } = await rest.next();
    if (done) break;
    read = read.concat(value);
    for (const item of value) size += sizeOf(item);
  }
  async function* batches(): AsyncGenerator<readonly Item[]> {
    yield read;
    yield* rest;
  }
  return { opening: read.slice(0, OPENING_LINES), batches: batches() };
}

export async function openText(source: Source): Promise<Text> {
  const notes: string[] = [];
  const lines = await open(linesOf(source, notes), ({ length }) => length);
  await checkSize(source, "text");
  return { path: source.path, notes, ...lines };
}
