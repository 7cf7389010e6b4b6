// A roster service on loopback. The ward's nurses and needs are fixed, and each request brings leave and wishes.
//   node service.js [PORT] [SECONDS]
//   curl 127.0.0.1:8080/roster --json '{"data": {"leave": [["N01", "2027-03-02"]], "wishes": []}}'
// A request may also have `near`, an earlier solution from which to change as little as possible.
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { solve } from "fms-lang";

const [port = 8080, timeLimit = 10] = process.argv.slice(2).map(Number);
const MAX_BYTES = 1_000_000;
const CODES = { optimal: 200, satisfiable: 200, unsatisfiable: 409, error: 422, unknown: 503 };

const read = (name) => readFileSync(new URL(name, import.meta.url));
const [model, files] = [read("roster.fms"), { "nurses.csv": read("nurses.csv"), "need.csv": read("need.csv") }];

const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
const refusal = (code, message) => [code, { status: "error", diagnostics: [{ severity: "error", message }] }];

async function answer(request, signal) {
  if (request.url !== "/roster" || request.method !== "POST") return refusal(404, "only POST /roster is served");
  // No page of another site can send this type without asking first.
  if (!request.headers["content-type"]?.startsWith("application/json")) return refusal(415, "send application/json");
  if (!(request.headers["content-length"] <= MAX_BYTES))
    return refusal(413, `state a length of at most ${MAX_BYTES} bytes`);
  const { data, near } = (await json(request).catch(() => undefined)) ?? {};
  if (!isObject(data) || !(near === undefined || isObject(near)))
    return refusal(400, "the body must be JSON, with an object `data` and perhaps an object `near`");
  const result = await solve(model, { file: "roster.fms", files, data, near, timeLimit, signal });
  return [CODES[result.status], result];
}

const server = createServer(async (request, response) => {
  // If the client leaves, its search stops.
  const gone = new AbortController();
  response.on("close", () => gone.abort());
  const [code, body] = await answer(request, gone.signal).catch(({ message }) => refusal(500, message));
  response.writeHead(code, { "Content-Type": "application/json" }).end(JSON.stringify(body));
});
server.listen(port, "127.0.0.1", () => console.log(`http://127.0.0.1:${server.address().port}/roster`));
