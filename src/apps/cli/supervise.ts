import { Worker } from "node:worker_threads";
import { warning } from "../../support/report/diagnostic.js";
import { renderDiagnostic } from "../../support/report/render.js";
import { STANDARD_INPUT } from "../../support/report/source.js";
import { listed } from "../../support/report/wording.js";
import { startTimer } from "../../support/timers.js";
import { EXIT, type Report, reportsOfFailure, reportsOfTimeLimit } from "../commands/reports.js";
import { parseArguments, wantsJson } from "./arguments.js";
import type { Command, Service } from "./command.js";
import type { Job } from "./engine.js";
import { hasColour, Output } from "./output.js";
import { isLabelled, labelReport } from "./part-label.js";
import { readStreams, streamsOf } from "./streams.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"];
/** One key press often arrives twice, through a wrapper such as npm. A later signal ends the process at once. */
const GRACE_MS = 1000;
/** How long a reader has, after a signal, to take the rest of the output. */
const PATIENCE_MS = 5000;

/** Hands the command to the engine, prints what it reports, and ends it on time or on a signal. */
export async function supervise(args: readonly string[], engine: Worker): Promise<void> {
  try {
    const command = parseArguments(args);
    if (typeof command === "string") {
      const text = `${command}\n`;
      new Output({ json: false, limit: 1 }, engine).print(
        { kind: "result", text, json: {} },
        { kind: "end", ending: "done" },
      );
    } else if ("service" in command) await serve(command, args, engine);
    else {
      const style = { width: process.stdout.columns || command.style.width, colour: hasColour(process.stdout) };
      await watch({ ...command, style }, engine);
    }
  } catch (thrown) {
    new Output({ json: wantsJson(args), limit: 1 }, engine).print(...reportsOfFailure(thrown));
  }
}

async function serve(command: Service, args: readonly string[], engine: Worker): Promise<void> {
  const stackSizeMb = engine.resourceLimits?.stackSizeMb;
  void engine.terminate();
  // A closed pipe is no error.
  process.stdout.on("error", ({ code }: NodeJS.ErrnoException) =>
    process.exit(code === "EPIPE" ? EXIT.success : EXIT.error),
  );
  for (const message of command.warnings) process.stderr.write(`${renderDiagnostic(warning(message))}\n`);
  if (command.service === "lsp") serveLanguage(args, stackSizeMb);
  else await (await import("./playground.js")).servePlayground(command.model, command.port);
}

/** The language server has a thread with as large a stack as the engine's, so that both accept the same models. */
function serveLanguage(args: readonly string[], stackSizeMb: number | undefined): void {
  const options = { argv: [...args], stdin: true, resourceLimits: { stackSizeMb } };
  const server = new Worker(new URL("lsp/server.js", import.meta.url), options);
  if (server.stdin) process.stdin.pipe(server.stdin);
  server.on("exit", (code) => process.stdout.write("", () => process.exit(code)));
}

async function watch(command: Command, engine: Worker): Promise<void> {
  const { xlsx } = command;
  const workbook =
    xlsx === undefined ? undefined : new (await import("./workbook-file.js")).WorkbookFile(xlsx, command);
  const output = new Output(command, engine, workbook);
  engine.on("message", (report: Report) => output.print(report));
  engine.on("error", (thrown) => output.print(...reportsOfFailure(thrown)));
  if (isLabelled(command)) output.print(labelReport(command));
  endOnSignal(output);
  if (command.timeLimit !== undefined) endAfter(command.timeLimit, output);

  const paths = streamsOf(command);
  const awaited = listed(paths.map((path) => (path === "-" ? STANDARD_INPUT : path)));
  if (awaited) output.print({ kind: "phase", name: `waiting for ${awaited}` });
  const streamed = await readStreams(paths);
  if (awaited) output.print({ kind: "phase", name: "checking" });
  engine.postMessage({ command, streamed, backlog: output.backlog } satisfies Job);
}

function endOnSignal(output: Output): void {
  function interrupt(): void {
    output.print({ kind: "end", ending: "interrupted" });
    setTimeout(() => {
      for (const signal of SIGNALS) process.off(signal, interrupt);
    }, GRACE_MS);
    setTimeout(() => process.exit(EXIT.interrupted), PATIENCE_MS);
  }
  for (const signal of SIGNALS) process.on(signal, interrupt);
}

function endAfter(timeLimit: number, output: Output): void {
  startTimer(
    () => {
      const hint = `fms was still ${output.phase}${output.phase === "solving" ? "; for a model, `fms compile --profile` shows whether a statement is too large to ground" : ""}`;
      output.print(...reportsOfTimeLimit(timeLimit, output.hasAnswer, hint));
    },
    timeLimit * 1000 - performance.now(),
  );
}
