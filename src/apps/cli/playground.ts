import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { basename, extname, resolve } from "node:path";
import { dialectOf } from "../../dialects/extensions.js";
import { reject } from "../../support/report/diagnostic.js";
import { Files } from "./files.js";

const FOLDER = new URL("../playground/", import.meta.url);
const HOST = "127.0.0.1";
/** A browser keeps work for each port apart, so the port is the same each time if it can be. */
const USUAL_PORT = 8367;
const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html",
  ".css": "text/css",
  ".js": "text/javascript",
  ".json": "application/json",
};

/** Serves the built page and the model, until the process is ended. Port 0 is the usual one, or else any free one. */
export async function servePlayground(model: string | undefined, port: number): Promise<void> {
  if (model && dialectOf(model)) reject("the playground takes .fms and .pcf files");
  // It is read for each request, so that reloading the page shows what has been saved since.
  const document = (path: string): string =>
    JSON.stringify({ name: basename(path), path: resolve(path), text: new Files(() => {}).read(path).text });
  if (model) document(model);
  const names = readdirSync(FOLDER);

  function contentOf(name: string): string | Buffer | undefined {
    try {
      if (name === "model.json" && model) return document(model);
      return names.includes(name) ? readFileSync(new URL(name, FOLDER)) : undefined;
    } catch {
      return undefined;
    }
  }

  const server = createServer(({ method, url = "", headers }, response) => {
    const name = url.replace(/^\/|\?.*/g, "") || "index.html";
    // Checking the host prevents DNS rebinding, by which another site could read the model.
    const isLocal = /^(?:127\.0\.0\.1|localhost)(?::\d+)?$/.test(headers.host ?? "");
    const content = isLocal && (method === "GET" || method === "HEAD") ? contentOf(name) : undefined;
    response.writeHead(content === undefined ? 404 : 200, {
      "Content-Type": `${(content !== undefined && TYPES[extname(name)]) || "text/plain"}; charset=utf-8`,
      "Cache-Control": "no-store",
      "X-Content-Type-Options": "nosniff",
      "Cross-Origin-Resource-Policy": "same-origin",
    });
    response.end(content ?? "Not found\n");
  });
  const listen = (on: number): Promise<unknown> => once(server.listen(on, HOST), "listening");
  await (port === 0 ? listen(USUAL_PORT).catch(() => listen(0)) : listen(port)).catch(
    ({ code }: NodeJS.ErrnoException) =>
      reject(`port ${port} is ${code === "EADDRINUSE" ? "in use" : "not available"}`, undefined, {
        hint: "choose another with `--port`",
      }),
  );
  const taken = (server.address() as AddressInfo).port;
  process.stdout.write(`http://${HOST}:${taken}/\n`);
  process.stderr.write("The playground is at that address. Ctrl-C ends it.\n");
  if (port === 0 && taken !== USUAL_PORT)
    process.stderr.write(
      `The usual port, ${USUAL_PORT}, is in use. The browser keeps work for each port apart: to find this work again, pass \`--port ${taken}\`.\n`,
    );
}
