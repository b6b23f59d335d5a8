import { X509Certificate } from "node:crypto";
import { readFileSync } from "node:fs";
import { isIP } from "node:net";
import { messageOf } from "../../support/caught.js";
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
    readonly tls?: { readonly servername?: string; readonly ca?: string };
  };
}

function parse(text: string): QueueAddress | undefined {
  const { protocol, hostname, host, port, pathname, search, hash, username, password } = new URL(text);
  if (!/^rediss?:$/.test(protocol) || !hostname || !/^(\/\d*)?$/.test(pathname) || search || hash) return undefined;
  const name = hostname.replace(/^\[(.*)\]$/, "$1");
  return {
    shown: `${protocol}//${host}${pathname}`,
    options: {
      host: name,
      port: Number(port || 6379),
      db: Number(pathname.slice(1)),
      username: decodeURIComponent(username) || undefined,
      password: decodeURIComponent(password) || process.env[PASSWORD_VARIABLE] || undefined,
      // Proxies route by the name, which TLS does not allow to be an address.
      tls: protocol === "rediss:" ? { servername: isIP(name) ? undefined : name } : undefined,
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

/** The address, with the certificates of a PEM file as the only authorities that TLS trusts. */
export function trusting(address: QueueAddress | undefined, file: string): QueueAddress {
  if (!address?.options.tls) throw new InputError("--queue-ca is not used without TLS", "Give a rediss:// queue");
  try {
    const ca = readFileSync(file, "utf8");
    // TLS itself passes over what it cannot read.
    new X509Certificate(ca);
    return { ...address, options: { ...address.options, tls: { ...address.options.tls, ca } } };
  } catch (error) {
    const problem = `no certificate can be read from it (${messageOf(error)})`;
    throw new InputError(problem, "Give --queue-ca the authority's certificate, as PEM", { file });
  }
}
