// Measures the library in its two examples: node bench/library.js
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { compile, fms } from "fms-lang";
import { configuratorOf } from "../examples/configurator/configurator.js";

const at = (path) => new URL(`../examples/${path}`, import.meta.url);
const read = (path) => readFileSync(at(path), "utf8");
const median = (figures) => figures.toSorted((a, b) => a - b)[figures.length >> 1];

async function timed(action) {
  const start = performance.now();
  const result = await action();
  return { result, ms: performance.now() - start };
}

/** A click asks for the consequences of the picks. The other way compiles and solves once for each option. */
async function configurator() {
  const source = read("configurator/bicycle.fms");
  const names = ["options.csv", "needs.csv", "clashes.csv"];
  const files = Object.fromEntries(names.map((name) => [name, read(`configurator/${name}`)]));
  const { options, outlook, reasons } = await configuratorOf(source, files);

  async function afresh(picks) {
    const possible = [];
    for (const { name } of options) {
      const assume = [...picks, name].map((each) => fms`member chosen ${each}`);
      for await (const _ of compile(source, { files, assume }).solutions({ limit: 1 })) possible.push(name);
    }
    return possible;
  }

  await outlook([]);
  const picks = ["Belt drive", "Child seat", "Mid motor", "Panniers", "Studded tyres", "Phone charger", "Gel saddle"];
  const clicks = [];
  for (let count = 1; count <= picks.length; count++) {
    const [click, other] = [
      await timed(() => outlook(picks.slice(0, count))),
      await timed(() => afresh(picks.slice(0, count))),
    ];
    if (String([...click.result.possible].sort()) !== String(other.result.sort()))
      throw new Error("the two ways differ");
    const out = options.find(({ name }) => !click.result.possible.has(name)).name;
    const why = await timed(() => reasons(picks.slice(0, count), out));
    clicks.push({ ms: click.ms, ratio: other.ms / click.ms, why: other.ms / why.ms });
  }
  const ratios = clicks.map(({ ratio }) => ratio);
  console.log(
    `configurator, ${options.length} options: a click takes ${median(clicks.map(({ ms }) => ms)).toFixed(0)} ms, which is ` +
      `1/${median(ratios).toFixed(0)} of the other way (medians); the dearest click is 1/${Math.min(...ratios).toFixed(0)}; ` +
      `saying why an option is out takes 1/${median(clicks.map(({ why }) => why)).toFixed(0)}`,
  );
}

/** Loaded into the service, to report the longest delay of its event loop when it is told to end. */
const WATCH = `import { monitorEventLoopDelay } from "node:perf_hooks";
  const delays = monitorEventLoopDelay({ resolution: 1 });
  process.on("message", (order) => process.send(order === "start" ? delays.enable() : delays.max / 1e6));`;

/** Each nurse wishes for a shift on each day. No optimum is then proved in time, so every search runs to its limit. */
function heavyRequest(seed) {
  const wishes = read("ward/nurses.csv")
    .match(/^N\d+/gm)
    .flatMap((nurse, i) =>
      Array.from({ length: 28 }, (_, day) => ({
        nurse,
        date: `2027-03-${String(day + 1).padStart(2, "0")}`,
        wanted: ["Early", "Late", "Night", "Off"][((i * 31 + day * day * 17 + seed) % 23) % 4],
        weight: 1 + ((i + day * seed) % 5),
      })),
    );
  return { data: { leave: [], wishes } };
}

const lightRequest = (seed) => ({ data: { leave: [["N01", `2027-03-0${seed}`]], wishes: [] } });

async function service(name, requestOf, timeLimit) {
  const watch = `--import=data:text/javascript,${encodeURIComponent(WATCH)}`;
  const server = spawn(process.execPath, [watch, fileURLToPath(at("ward/service.js")), 0, timeLimit], {
    stdio: ["ignore", "pipe", "inherit", "ipc"],
  });
  const address = String(await once(server.stdout, "data")).trim();
  const tell = async (order) => server.send(order) && (await once(server, "message"))[0];
  await tell("start");
  const post = (body) =>
    fetch(address, { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) });
  const answers = await Promise.all(
    [1, 2, 3, 4, 5, 6].map((seed) => timed(async () => (await post(requestOf(seed))).json())),
  );
  const stall = await tell("end");
  server.kill();
  const latest = Math.max(...answers.map(({ ms }) => ms)) / 1000;
  console.log(
    `service, six ${name} requests at once: the last ends at ${(latest / timeLimit).toFixed(2)} times the limit of ${timeLimit} s, ` +
      `and the longest stall is ${stall.toFixed(0)} ms; ${answers.map(({ result }) => result.status).join(", ")}`,
  );
}

await configurator();
await service("light", lightRequest, 10);
await service("heavy", heavyRequest, 10);
