import { once } from "../../support/collections.js";
import { reject } from "../../support/report/diagnostic.js";
import { quoted } from "../../support/report/wording.js";
import { type Exit, type Solver, withMessage } from "./solver.js";
import { NOT_STARTED, spawnTethered } from "./tethered.js";

const VERSION_MS = 10_000;
/** A wrapper script reports a signal that killed its child as this number plus the signal's. */
const SIGNALLED = 128;

/** A clingo binary. */
export class NativeSolver implements Solver {
  constructor(private readonly binary: string) {}

  async *run(
    program: string,
    options: readonly string[],
    signal?: AbortSignal,
  ): AsyncGenerator<readonly string[], Exit> {
    await this.requireClingo();
    const { code, killer, messages } = yield* this.output(program, options, signal);
    if (killer || (code ?? 0) > SIGNALLED || /^\*\*\* Info.*INTERRUPTED by signal/m.test(messages)) {
      reject(`the solver ${quoted(this.binary)} was killed${killer ? ` by ${killer}` : ""}`, undefined, {
        hint: killer === "SIGKILL" || code === SIGNALLED + 9 ? "the system may have run out of memory" : undefined,
      });
    }
    return { code, messages };
  }

  private readonly requireClingo = once(async () => {
    const hint =
      "install clingo 5.4 or later (Debian's package is `gringo`), give its path with `--solver`, or use `--solver wasm`";
    const refuse = (message: string): never => reject(message, undefined, { hint });
    const solver = quoted(this.binary);
    const output = this.output("", ["--version"], AbortSignal.timeout(VERSION_MS));
    const next = (): ReturnType<typeof output.next> =>
      output.next().catch(() => refuse(`the solver ${solver} does not answer \`--version\``));
    let [text, step] = ["", await next()];
    for (; !step.done; step = await next()) text = withMessage(text, step.value.join("\n"));
    if (NOT_STARTED.includes(step.value.code ?? 0))
      refuse(`cannot start the solver ${solver}${step.value.code === 127 ? ": there is no such program" : ""}`);
    const [, major = 0, minor = 0] = (/clingo.* version (\d+)\.(\d+)/i.exec(text) ?? []).map(Number);
    if (major * 100 + minor < 504) refuse(`the solver ${solver} is not clingo 5.4 or later`);
  });

  private async *output(
    input: string,
    args: readonly string[],
    signal: AbortSignal | undefined,
  ): AsyncGenerator<readonly string[], Exit & { readonly killer: string | null }> {
    signal?.throwIfAborted();
    const { stdin, stdout, stderr, ended, stop } = spawnTethered(this.binary, args);
    signal?.addEventListener("abort", stop);
    let [messages, partial] = ["", ""];
    stderr.setEncoding("utf8").on("data", (text: string) => {
      messages = withMessage(messages, text);
    });
    stdin.end(input);
    try {
      for await (const text of stdout.setEncoding("utf8")) {
        const lines: string[] = text.split(/\r?\n/);
        lines[0] = partial + lines[0];
        partial = lines.pop() ?? "";
        yield lines;
      }
      const { code, killer } = await ended;
      signal?.throwIfAborted();
      return { code: code ?? undefined, killer, messages };
    } finally {
      signal?.removeEventListener("abort", stop);
      stop();
    }
  }
}
