import { createHash } from "node:crypto";
import { closeSync, openSync, readSync } from "node:fs";

const buffer: Buffer = Buffer.allocUnsafe(1 << 18);

export const digestOf = (...parts: readonly unknown[]): string =>
  createHash("sha256").update(JSON.stringify(parts)).digest("hex");

/** The SHA-256 of a file's content. Sizes and times are never trusted in its place: copying tools preserve them. */
export function fileDigest(path: string): string {
  const hash = createHash("sha256");
  const descriptor = openSync(path, "r");
  try {
    for (let size = readSync(descriptor, buffer); size > 0; size = readSync(descriptor, buffer)) {
      hash.update(buffer.subarray(0, size));
    }
  } finally {
    closeSync(descriptor);
  }
  return hash.digest("hex");
}

export function digestIfReadable(path: string): string | undefined {
  try {
    return fileDigest(path);
  } catch {
    return undefined;
  }
}
