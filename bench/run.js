// Measures FMS beside hand-written ASP. It needs a native clingo: npm run bench -- [--size] [name…]
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { NativeSolver } from "../dist/solve/clingo/native.js";
import { groundSize } from "../dist/solve/search/profile.js";
import { colouring, INSTANCES } from "./instances.js";
import { functionalProblems, problems } from "./problems.js";

const LIMIT = 60;
const { values: options, positionals: filters } = parseArgs({
  allowPositionals: true,
  options: { size: { type: "boolean" } },
});
const isWanted = (name) => filters.length === 0 || filters.some((filter) => name.includes(filter));
const at = (path) => fileURLToPath(new URL(path, import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "fms-bench-"));
const rounded = (figure) => Number(figure.toFixed(2));

function saved(name, text) {
  writeFileSync(join(scratch, name), text);
  return join(scratch, name);
}

function timed(command, args, input) {
  const start = performance.now();
  const { stdout } = spawnSync(command, args, {
    input,
    cwd: at(".."),
    encoding: "utf8",
    maxBuffer: 2 ** 29,
    timeout: LIMIT * 1000,
    killSignal: "SIGKILL",
  });
  return { stdout, seconds: (performance.now() - start) / 1000 };
}

const fms = (args, nodeOptions = []) => timed(process.execPath, [...nodeOptions, at("../dist/bin/main.js"), ...args]);
const median = (measure) => Array.from({ length: 9 }, measure).sort((a, b) => a - b)[4];

async function compare({ name, model, data, expert }) {
  const files = [model, saved("data.json", JSON.stringify(data))];
  const compiled = fms(["compile", ...files]).stdout;
  const [size, expertSize] = await Promise.all(
    [compiled, expert].map((text) => groundSize(text, new NativeSolver("clingo"))),
  );
  const sizes = { size, "expert size": expertSize, "size ratio": rounded(size / expertSize) };
  if (options.size) return sizes;
  const [own, hand] = [compiled, expert].map((text) => timed("clingo", ["-Wnone", "-q"], text));
  const [found, expected] = [own, hand].map(({ stdout }) =>
    stdout.match(/^(?:UN)?SATISFIABLE|^Optimization.*/gm)?.join(),
  );
  if (found && expected && found !== expected)
    throw new Error(`${name}: ${found}, but the hand encoding gives ${expected}`);
  // Times are shifted by 0.1 s, so that the noise of starting up does not decide.
  const ratio = (own.seconds + 0.1) / (hand.seconds + 0.1);
  return {
    ...sizes,
    s: rounded(own.seconds),
    "expert s": rounded(hand.seconds),
    "time ratio": rounded(ratio),
    "fms run s": rounded(fms(["run", ...files]).seconds),
  };
}

/** The job shop again, in a unit that is 1,000 times as fine. */
async function units() {
  const [data] = INSTANCES.jobshop;
  const [coarse, fine] = await Promise.all(
    [1, 1000].map((unit) => {
      const duration = data.duration.map((job) => job.map((length) => unit * length));
      const file = saved(`unit-${unit}.json`, JSON.stringify({ ...data, duration, horizon: unit * data.horizon }));
      return groundSize(fms(["compile", at("jobshop/model.fms"), file]).stdout, new NativeSolver("clingo"));
    }),
  );
  console.log(
    `units: ${coarse} to ${fine} literals for durations 1,000 times as long: ratio ${rounded(fine / coarse)}`,
  );
}

function startUp() {
  const bare = 'import("clingo-wasm").then((clingo) => clingo.run("a.")).then(() => process.exit())';
  const model = saved("one.fms", "x :: element of {1..3}.");
  const [own, least] = [
    median(() => fms(["run", model]).seconds),
    median(() => timed(process.execPath, ["-e", bare]).seconds),
  ];
  console.log(
    `start-up: ${rounded(own)} s, against ${rounded(least)} s for clingo-wasm alone: ratio ${rounded(own / least)}`,
  );
}

const peak = join(scratch, "peak");
const probe = saved(
  "probe.cjs",
  `process.on("exit", () => require("fs").writeFileSync(${JSON.stringify(peak)}, String(process.resourceUsage().maxRSS)));`,
);
const peakMegabytes = () => Number(readFileSync(peak, "utf8")) / 1024;

function scaling() {
  const [small, large] = [20_000, 200_000].map((edges) => {
    const { seconds } = fms(
      ["compile", at("colouring/model.fms"), saved("data.json", JSON.stringify(colouring(edges / 10, edges, 5)))],
      ["--require", probe],
    );
    return { seconds, megabytes: peakMegabytes() };
  });
  for (const unit of ["seconds", "megabytes"]) {
    console.log(
      `scaling: ${rounded(small[unit])} to ${rounded(large[unit])} ${unit} for ten times the edges: ratio ${rounded(large[unit] / small[unit])}`,
    );
  }
}

/** The reader takes nothing for the first five seconds. */
function streaming() {
  const [few, many] = [10, 20].map((bits) => {
    const args = [
      "--require",
      probe,
      at("../dist/bin/main.js"),
      "run",
      saved("bits.fms", `s :: subset of {1..${bits}}.`),
      "--all",
      "--jsonl",
    ];
    const { stdout } = spawnSync("sh", ["-c", '"$@" | (sleep 5; wc -l)', "-", process.execPath, ...args], {
      encoding: "utf8",
    });
    return { count: Number(stdout), megabytes: peakMegabytes() };
  });
  console.log(
    `streaming: ${rounded(few.megabytes)} megabytes for ${few.count} solutions, and ${rounded(many.megabytes)} for ${many.count}: ratio ${rounded(many.megabytes / few.megabytes)}`,
  );
}

async function table(all) {
  const rows = {};
  for (const problem of all.filter(({ name }) => isWanted(name))) rows[problem.name] = await compare(problem);
  if (Object.keys(rows).length > 0) console.table(rows);
  for (const column of ["size ratio", "time ratio"]) {
    const ratios = Object.values(rows).flatMap((row) => row[column] ?? []);
    const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
    if (ratios.length > 0) console.log(`${column}: geometric mean ${rounded(mean)}, worst ${Math.max(...ratios)}`);
  }
}

/** The shortest plan for the jugs, among plans of twice the steps. */
async function steps() {
  const model = readFileSync(at("../examples/jugs.fms"), "utf8");
  const runs = [];
  for (const most of [80, 160, 320, 640]) {
    const { stdout, seconds } = fms(["compile", saved("jugs.fms", model.replace("Move 40", `Move ${most}`))]);
    runs.push({ most, seconds, literals: await groundSize(stdout, new NativeSolver("clingo")) });
  }
  for (const unit of options.size ? ["literals"] : ["literals", "seconds"]) {
    const ratios = runs.slice(1).map((run, i) => rounded(run[unit] / runs[i][unit]));
    console.log(
      `steps: ${runs.map((run) => rounded(run[unit])).join(", ")} ${unit} for 80 to 640 steps: ratios ${ratios.join(", ")}`,
    );
  }
}

await table(problems({ small: false }));
await table(functionalProblems());
if (isWanted("steps")) await steps();
if (isWanted("units")) await units();
if (!options.size && isWanted("start-up")) startUp();
if (!options.size && isWanted("scaling")) scaling();
if (!options.size && isWanted("streaming")) streaming();
rmSync(scratch, { recursive: true });
