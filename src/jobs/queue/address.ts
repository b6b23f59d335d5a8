import { InputError } from "../../support/input-error.js";
import { PASSWORD_VARIABLE } from "../password.js";

export interface QueueAddress {
  /** Without the credentials, for messages. */
  readonly shown: string;
  /** As ioredis takes them. */
  readonly options: {
    readonly host: string;
    readonly port: number;
    readonly db: number;
    readonly username?: string;
    readonly password?: string;
    readonly tls?: object;
  };
}

function parse(text: string): QueueAddress | undefined {
  const { protocol, hostname, host, port, pathname, search, hash, username, password } = new URL(text);
  if (!/^rediss?:$/.test(protocol) || !hostname || !/^(\/\d*)?$/.test(pathname) || search || hash) return undefined;
  return {
    shown: `${protocol}//${host}${pathname}`,
    options: {
      host: hostname.replace(/^\[(.*)\]$/, "$1"),
      port: Number(port || 6379),
      db: Number(pathname.slice(1)),
      username: decodeURIComponent(username) || undefined,
      password: decodeURIComponent(password) || process.env[PASSWORD_VARIABLE] || undefined,
      tls: protocol === "rediss:" ? {} : undefined,
    },
  };
}

/** The error never quotes the text: where a password stands in a malformed URL cannot be told. */
export function parseQueueAddress(text: string): QueueAddress {
  let address: QueueAddress | undefined;
  try {
    address = parse(text);
  } catch {
    address = undefined;
  }
  if (address) return address;
  const remedy = "Write redis://HOST:PORT/DATABASE, or rediss:// for TLS, and percent-encode any password in it";
  throw new InputError("the URL of the queue is not understood", remedy);
}

/** An error's message, fit for a log. Redis quotes the arguments of a command that it does not know. */
export function safeMessage({ options: { password } }: QueueAddress, error: unknown): string {
  const { message, code } = (error ?? {}) as NodeJS.ErrnoException;
  const text = message || code || String(error);
  return password ? text.replaceAll(password, "***") : text;
}
