import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { pipeline, type Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { InputError } from "../../support/input-error.js";
import { explainFileFault } from "../file-fault.js";
import type { Origin } from "../measurements.js";
import { MOST_BINARY_BYTES, MOST_LINES, MOST_TEXT_BYTES, tooManyBytes, tooManyRows } from "./limits.js";

export const STANDARD_INPUT: string = "-";

/** The bytes of a file, unpacked if it is gzip. Every reader starts from one. */
export interface Source {
  /** As messages name it. */
  readonly path: string;
  /** The first 128 bytes, one character each. */
  readonly start: string;
  readonly chunks: AsyncIterable<Buffer>;
  readonly isGzip: boolean;
  /** As stored. Not known of a pipe. */
  readonly size?: number;
}

const START_BYTES = 128;
const GREATEST_GZIP_RATIO = 1032;
/** Reading less than this to its end is quick, even if it is then refused. */
const LARGE_BYTES = 2 ** 26;

export const damaged = (file: string, why: string): InputError =>
  new InputError(`the file is damaged or cut off: ${why}`, "Copy or save it again", { file });

async function* chunksOf(stream: Readable, file: string, see?: (chunk: Buffer) => void): AsyncGenerator<Buffer> {
  let bytes = 0;
  try {
    for await (const chunk of stream) {
      bytes += chunk.length;
      if (bytes > MOST_TEXT_BYTES) throw tooManyBytes(file, MOST_TEXT_BYTES);
      see?.(chunk);
      yield chunk;
    }
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code?.startsWith("Z_") ? damaged(file, `gzip reports ${message}`) : explainFileFault(error, file, "read");
  }
}

async function peek(chunks: AsyncGenerator<Buffer>): Promise<Pick<Source, "start" | "chunks">> {
  let head: Buffer = Buffer.alloc(0);
  while (head.length < START_BYTES) {
    const { done, value } = await chunks.next();
    if (done) break;
    head = Buffer.concat([head, value]);
  }
  async function* whole(): AsyncGenerator<Buffer> {
    yield head;
    yield* chunks;
  }
  return { start: head.toString("latin1", 0, START_BYTES), chunks: whole() };
}

/** Streams a file through `read`, which must take all its bytes, and adds the file's origin to what that returns. */
export async function readSource<Content>(
  file: string,
  read: (source: Source) => Promise<Content>,
): Promise<Content & { readonly origin: Origin }> {
  const isPiped = file === STANDARD_INPUT;
  const path = isPiped ? "standard input" : file;
  const status = isPiped ? undefined : await stat(file).catch(() => undefined);
  const size = status?.isFile() ? status.size : undefined;
  if (size && size > MOST_TEXT_BYTES) throw tooManyBytes(path, MOST_TEXT_BYTES);
  const hash = createHash("sha256");
  const streams: Readable[] = [isPiped ? process.stdin : createReadStream(file)];
  try {
    let bytes = await peek(chunksOf(streams[0], path, (chunk) => hash.update(chunk)));
    const isGzip = bytes.start.startsWith("\x1f\x8b");
    if (isGzip) {
      // A fault on either side reaches the reader through the last stream.
      streams.push(pipeline(bytes.chunks, createGunzip({ chunkSize: 1 << 16 }), () => undefined));
      bytes = await peek(chunksOf(streams[1], path));
    }
    const content = await read({ path, ...bytes, isGzip, size });
    return { ...content, origin: { path, sha256: hash.digest("hex") } };
  } finally {
    for (const stream of streams) stream.destroy();
  }
}

/** Runs through a file that may be large without keeping any of it, so that a refusal comes early and costs little. */
export async function checkSize({ path, size = 0, isGzip }: Source, kind: "text" | "binary"): Promise<void> {
  if (size * (isGzip ? GREATEST_GZIP_RATIO : 1) < LARGE_BYTES) return;
  await readSource(path, async ({ chunks }) => {
    let [bytes, lines] = [0, 0];
    for await (const chunk of chunks) {
      bytes += chunk.length;
      if (kind === "binary" && Math.max(size, bytes) > MOST_BINARY_BYTES) throw tooManyBytes(path, MOST_BINARY_BYTES);
      for (let at = chunk.indexOf(10); kind === "text" && at >= 0; at = chunk.indexOf(10, at + 1)) lines++;
      if (lines > MOST_LINES) throw tooManyRows(path);
    }
  });
}

export async function wholeOf(source: Source): Promise<Buffer> {
  await checkSize(source, "binary");
  const pieces: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of source.chunks) {
    bytes += chunk.length;
    if (bytes > MOST_BINARY_BYTES) throw tooManyBytes(source.path, MOST_BINARY_BYTES);
    pieces.push(chunk);
  }
  return Buffer.concat(pieces);
}
