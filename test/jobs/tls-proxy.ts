import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { type AddressInfo, connect } from "node:net";
import { join } from "node:path";
import { pipeline } from "node:stream";
import { createServer } from "node:tls";
import { onTestFinished } from "vitest";
import { scratch } from "../output/scratch.js";

/** A TLS proxy for localhost, which like those of hosted services passes on only clients that send its name. */
export async function startTlsProxy(target: { host: string; port: number }) {
  const folder = scratch();
  const certify = (name: string, words: string) => {
    const key = `-newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout ${name}.key`;
    const command = `req -x509 -days 2 ${key} -out ${name}.pem -subj /CN=${name} ${words}`;
    execFileSync("openssl", command.trim().split(" "), { cwd: folder, stdio: "pipe" });
  };
  certify("authority", "");
  certify("localhost", "-CA authority.pem -CAkey authority.key -addext subjectAltName=DNS:localhost");
  const [key, cert] = ["key", "pem"].map((ending) => readFileSync(join(folder, `localhost.${ending}`)));
  const server = createServer({ key, cert }, (client) => {
    if (client.servername === "localhost") pipeline(client, connect(target), client, () => {});
    else client.destroy();
  });
  await once(server.listen(0, "localhost"), "listening");
  onTestFinished(() => void server.close());
  return { port: (server.address() as AddressInfo).port, authority: join(folder, "authority.pem") };
}
