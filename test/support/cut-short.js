import { parseArguments } from "../../src/apps/cli/arguments.js";
import { execute } from "../../src/apps/cli/execute.js";
import { Printer } from "../../src/apps/commands/printer.js";
import { solver, withFiles } from "./fms.js";

/** Ends a run as the time limit would, after the first report that `isDue`. `text` is standard error without `--json`. */
export function cutShort(args, files, isDue) {
  return withFiles(files, async () => {
    const command = parseArguments([...args, "--json"]);
    const written = { json: "", text: "" };
    const printers = [
      new Printer({ out: (text) => (written.json += text), err() {} }, command),
      new Printer({ out() {}, err: (text) => (written.text += text) }, { ...command, json: false }),
    ];
    const stopper = new AbortController();
    const stoppable = (method) => (input, options, signal) =>
      solver[method](input, options, AbortSignal.any([signal, stopper.signal]));
    const reports = [];
    function report(each) {
      if (stopper.signal.aborted) return;
      reports.push(each);
      for (const printer of printers) printer.print(each);
      if (!isDue(each, reports)) return;
      for (const printer of printers) printer.print({ kind: "end", ending: "limit" });
      stopper.abort();
    }
    await execute(command, { solver: () => ({ run: stoppable("run"), converse: stoppable("converse") }), report });
    return {
      exit: printers[0].exitCode,
      out: written.json,
      json: JSON.parse(written.json),
      text: written.text,
      reports,
    };
  });
}
