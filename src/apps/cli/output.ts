import type { Worker } from "node:worker_threads";
import { newBacklog, takeFromBacklog } from "../../support/backlog.js";
import { error } from "../../support/report/diagnostic.js";
import { renderDiagnostic } from "../../support/report/render.js";
import { Printer, type PrintOptions } from "../commands/printer.js";
import { EXIT, type Report } from "../commands/reports.js";
import { problemOf } from "./paths.js";
import { Progress } from "./progress.js";
import type { WorkbookFile } from "./workbook-file.js";
import { write } from "./write.js";

export const hasColour = ({ isTTY }: NodeJS.WriteStream): boolean =>
  isTTY === true && !process.env.NO_COLOR && process.env.TERM !== "dumb";

function highlighted(diagnostic: string): string {
  const colour = diagnostic.startsWith("error") ? 31 : 33;
  return diagnostic.replace(/^(?:error|warning):|(?<=^ *│ +)\^+.*/gm, (marked) => `\x1b[1;${colour}m${marked}\x1b[0m`);
}

/** Writes in batches, and tells the engine how far the reader has come. */
export class Output {
  readonly backlog = newBacklog();
  phase = "checking";
  private readonly printer: Printer;
  private readonly progress =
    process.stderr.isTTY && process.env.TERM !== "dumb" ? new Progress(process.stderr) : undefined;
  private isEnding = false;
  private text = "";
  private errors = "";
  private reports = 0;
  private written = Promise.resolve();

  constructor(
    options: PrintOptions,
    private readonly engine: Worker,
    private readonly workbook?: WorkbookFile,
  ) {
    this.printer = new Printer(
      { out: (text) => this.append("text", text), err: (text) => this.append("errors", text) },
      options,
    );
  }

  get hasAnswer(): boolean {
    return this.printer.hasAnswer;
  }

  /** An ending, which comes last, waits for the workbook to be written. */
  print(...reports: readonly Report[]): void {
    if (this.isEnding) return;
    const { workbook } = this;
    const last = reports.at(-1);
    for (const report of reports) workbook?.hear(report);
    this.isEnding = last?.kind === "end";
    if (this.isEnding) void this.engine.terminate();
    this.show(workbook && this.isEnding ? reports.slice(0, -1) : reports);
    if (workbook && last?.kind === "end") void workbook.finish(last).then((ending) => this.show(ending));
  }

  private show(reports: readonly Report[]): void {
    if (this.reports === 0) setImmediate(() => this.flush());
    this.reports += reports.length;
    for (const report of reports) {
      if (report.kind === "phase") this.phase = report.name;
      this.progress?.hear(report);
      this.printer.print(
        report.kind === "diagnostic" && hasColour(process.stderr)
          ? { ...report, text: highlighted(report.text) }
          : report,
      );
    }
  }

  /** Keeps the order of the two streams, for a terminal that shows both. */
  private append(stream: "text" | "errors", text: string): void {
    if (stream === "text" && this.errors) this.send();
    this[stream] += text;
  }

  private flush(): void {
    const { reports, backlog } = this;
    const { exitCode } = this.printer;
    this.reports = 0;
    if (exitCode !== undefined) this.progress?.clear();
    this.send();
    this.written = this.written.then(() => {
      if (exitCode !== undefined) process.exit(exitCode);
      takeFromBacklog(backlog, reports);
    });
  }

  /** A failure to write to standard error is ignored, since the result does not depend on it. */
  private send(): void {
    const { text, errors } = this;
    [this.text, this.errors] = ["", ""];
    this.written = this.written.then(async () => {
      if (errors || (text && process.stdout.isTTY)) this.progress?.clear();
      const failure = await write(process.stdout, text);
      if (failure) await this.giveUp(failure);
      await write(process.stderr, errors);
    });
  }

  private async giveUp(failure: NodeJS.ErrnoException): Promise<never> {
    // A closed pipe, as with `| head`, is no error.
    if (["EPIPE", "ECONNRESET"].includes(failure.code ?? "")) process.exit(this.printer.exitCode ?? EXIT.success);
    this.progress?.clear();
    await write(
      process.stderr,
      `${renderDiagnostic(error(`cannot write to standard output: ${problemOf(failure)}`))}\n`,
    );
    process.exit(EXIT.error);
  }
}
