import {
  accessSync,
  chmodSync,
  constants,
  existsSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import type { SheetPlan } from "../../front/data/workbook/plan.js";
import { reject } from "../../support/report/diagnostic.js";
import { type Report, reportsOfFailure } from "../commands/reports.js";
import type { Command } from "./command.js";
import { pathsOf, problemOf } from "./paths.js";

const realPathOf = (path: string): string => (existsSync(path) ? realpathSync(path) : path);

/** The file of `--xlsx`. It is written once, at the end of a run that has found something. */
export class WorkbookFile {
  private readonly target: string;
  private sheets: readonly SheetPlan[] | undefined;

  /** Refuses a file that cannot or should not be written, so that no search is run in vain. */
  constructor(
    private readonly path: string,
    command: Command,
  ) {
    this.target = realPathOf(path);
    if (pathsOf(command).map(realPathOf).includes(this.target))
      reject(`--xlsx would overwrite ${path}, which the command reads`, undefined, { hint: "name another file" });
    if (!/\.xlsx$/i.test(path))
      reject(`--xlsx takes the name of an .xlsx file, but got ${path}`, undefined, { hint: "as in --xlsx plan.xlsx" });
    this.attempt(() => {
      accessSync(dirname(this.target), constants.W_OK);
      if (!existsSync(this.target)) return;
      if (!statSync(this.target).isFile()) throw new Error("it is not a file");
      accessSync(this.target, constants.W_OK);
    });
  }

  hear(report: Report): void {
    if (report.kind === "solution" || report.kind === "improvement") this.sheets = report.sheets;
  }

  /** Writes the last solution if the run has not failed. Gives the reports that then end the run. */
  async finish(end: Report & { kind: "end" }): Promise<Report[]> {
    if (!this.sheets || !["found", "limit", "interrupted"].includes(end.ending)) return [end];
    try {
      const { workbookBytes } = await import("../../front/data/workbook/write.js");
      this.replaceWith(await workbookBytes(this.sheets));
      return [end];
    } catch (thrown) {
      return reportsOfFailure(thrown);
    }
  }

  /** The bytes go to a file beside the target first, so that a failure leaves the target whole. */
  private replaceWith(bytes: Uint8Array): void {
    const draft = join(dirname(this.target), `.${basename(this.target).slice(0, 50)}.${process.pid}`);
    this.attempt(() => {
      try {
        writeFileSync(draft, bytes, { flag: "wx", flush: true });
        if (existsSync(this.target)) chmodSync(draft, statSync(this.target).mode);
        renameSync(draft, this.target);
      } finally {
        rmSync(draft, { force: true });
      }
    });
  }

  private attempt(action: () => void): void {
    try {
      action();
    } catch (thrown) {
      reject(`cannot write ${this.path}: ${problemOf(thrown).replace("such file", "such folder")}`);
    }
  }
}
