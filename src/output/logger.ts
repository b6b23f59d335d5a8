import winston from "winston";
import { printable } from "../support/escape.js";

export type Logger = winston.Logger;

export interface LoggerOptions {
  /** The least severe level that is written: `error`, `warn`, `info` or `debug`; or `silent`. Default `info`. */
  readonly level?: string;
  /** One JSON object a line, with a timestamp and the message's fields. Default false. */
  readonly json?: boolean;
  /** Default: standard error. */
  readonly stream?: NodeJS.WritableStream;
}

const PREFIXES: Readonly<Record<string, string>> = { error: "error: ", warn: "warning: " };

export function createLogger({ level = "info", json = false, stream = process.stderr }: LoggerOptions = {}): Logger {
  const { combine, timestamp, printf } = winston.format;
  const plain = printf((entry) => (PREFIXES[entry.level] ?? "") + printable(String(entry.message)));
  return winston.createLogger({
    level,
    silent: level === "silent",
    format: json ? combine(timestamp(), winston.format.json()) : plain,
    transports: [new winston.transports.Stream({ stream, eol: "\n" })],
  });
}
