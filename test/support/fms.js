import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArguments, wantsJson } from "../../src/apps/cli/arguments.js";
import { execute } from "../../src/apps/cli/execute.js";
import { Printer } from "../../src/apps/commands/printer.js";
import { reportsOfFailure } from "../../src/apps/commands/reports.js";
import { check, translate } from "../../src/compile.js";
import { jsonEntries } from "../../src/front/data/json.js";
import { WasmSolver } from "../../src/solve/clingo/wasm.js";
import { verify } from "../../src/solve/search/verify.js";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));
export const BINARY = join(ROOT, "dist/bin/main.js");
export const solver = new WasmSolver();

/** Runs `action` in a new folder with these files. */
export async function withFiles(files, action) {
  const folder = mkdtempSync(join(tmpdir(), "fms-test-"));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  process.chdir(folder);
  try {
    return await action(folder);
  } finally {
    process.chdir(ROOT);
    rmSync(folder, { recursive: true });
  }
}

const withJson = (args, result) => ({ ...result, json: args.includes("--json") ? JSON.parse(result.out) : undefined });

/** A command, in this process. */
export function fms(args, files = {}, using = solver) {
  return withFiles(files, async () => {
    const written = { out: [], err: [] };
    const streams = { out: (text) => written.out.push(text), err: (text) => written.err.push(text) };
    let printer = new Printer(streams, { json: wantsJson(args), limit: 1 });
    try {
      const command = parseArguments(args);
      printer = new Printer(streams, command);
      await execute(command, { solver: () => using, report: (report) => printer.print(report) });
    } catch (thrown) {
      for (const report of reportsOfFailure(thrown)) printer.print(report);
    }
    return withJson(args, { exit: printer.exitCode, out: written.out.join(""), err: written.err.join("") });
  });
}

/** A command, through the built binary. `started` gets the process. */
export function spawned(args, files = {}, { started = () => {}, nodeOptions = [], timeout = 50_000 } = {}) {
  return withFiles(files, async (cwd) => {
    const result = await new Promise((done) =>
      started(
        execFile(
          process.execPath,
          [...nodeOptions, BINARY, ...args],
          { cwd, timeout, killSignal: "SIGKILL", maxBuffer: 2 ** 28 },
          (failure, out, err) => done({ exit: failure ? (failure.code ?? failure.signal) : 0, out, err }),
        ),
      ),
    );
    return withJson(args, result);
  });
}

export function checked(text, file = "model.fms", json = "{}") {
  const data = jsonEntries({ file: "data.json", text: json });
  return check(
    { model: { file, text }, data, overrides: new Map(), readImport: () => ({ problem: "none here" }) },
    () => {},
  );
}

export const aspOf = (text, options, file) => translate(checked(text, file), options).text;

/** The number of solutions, once the evaluator and the translations agree on them. */
export async function agreed(text, ways) {
  const { count, disagreements } = await verify(checked(text), solver, ways);
  if (disagreements.length > 0) throw new Error(`${disagreements.join("\n")}\n${text}`);
  return count;
}

/** The shown values of every solution. */
export async function solutionsOf(model, args = [], files = {}) {
  const { json } = await fms(["run", "model.fms", ...args, "--all", "--json"], { "model.fms": model, ...files });
  if (json.status === "error") throw new Error(JSON.stringify(json.diagnostics));
  return json.solutions.map(({ values }) => values);
}
