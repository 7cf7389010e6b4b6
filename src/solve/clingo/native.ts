import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Writable } from "node:stream";
import { once } from "../../support/collections.js";
import { defined } from "../../support/invariant.js";
import { reject } from "../../support/report/diagnostic.js";
import { quoted } from "../../support/report/wording.js";
import { BRIDGE, READY } from "../session/bridge.js";
import { Dialogue, type Opening } from "../session/dialogue.js";
import { type Conversation, type Exit, linesOf, type Output, type Solver, withMessage } from "./solver.js";
import { NOT_STARTED, spawnTethered } from "./tethered.js";

const VERSION_MS = 10_000;
/** A wrapper script that buffers clingo's input or output would leave both sides waiting for ever. */
const READY_MS = 3000;
/** A wrapper script reports a signal that killed its child as this number plus the signal's. */
const SIGNALLED = 128;
const NO_BRIDGE: Exit = { code: undefined, messages: "the Lua bridge did not start" };

/** Writes to a process that has just been started. */
type Feed = (stdin: Writable) => void;

/** A clingo binary. */
export class NativeSolver implements Solver {
  /** False once that is known, which saves later sessions the attempt. */
  private canBridge = true;

  constructor(private readonly binary: string) {}

  async *run(program: string, options: readonly string[], signal?: AbortSignal): Output {
    await this.requireClingo();
    return yield* this.outputUnlessKilled((stdin) => stdin.end(program), options, signal);
  }

  converse(opening: Opening, options: readonly string[], signal?: AbortSignal): Conversation {
    const emitted: string[] = [];
    let link: { readonly stdin: Writable; readonly dialogue: Dialogue } | undefined;
    const output = this.bridged(options, signal, (stdin) => {
      const dialogue = new Dialogue(opening, {
        command: (text) => stdin.write(text),
        emit: (line) => emitted.push(line),
      });
      link = { stdin, dialogue };
    });

    async function* events(): Output {
      const ending = { exit: NO_BRIDGE };
      for await (const lines of linesOf(output, (exit) => Object.assign(ending, { exit }))) {
        for (const line of lines) defined(link).dialogue.hear(line);
        // A task that asks nothing emits its events while this generator is suspended.
        while (emitted.length > 0) yield emitted.splice(0);
      }
      return ending.exit;
    }
    return {
      events: events(),
      canWait: true,
      assign: (task) => (task ? link?.dialogue.assign(task) : link?.stdin.end()),
    };
  }

  /** Clingo reads a program on standard input to its end. Commands need that stream, so the bridge goes in a file. */
  private async *bridged(options: readonly string[], signal: AbortSignal | undefined, feed: Feed): Output {
    await this.requireClingo();
    const bridge = this.canBridge ? temporaryFile("bridge.lp", BRIDGE) : undefined;
    if (!bridge) return NO_BRIDGE;
    const late = new AbortController();
    const timer = setTimeout(() => late.abort(), READY_MS);
    const stop = signal ? AbortSignal.any([signal, late.signal]) : late.signal;
    const output = this.outputUnlessKilled(feed, [...options, bridge.path], stop);
    let step: IteratorResult<readonly string[], Exit> | undefined;
    try {
      do step = await output.next();
      while (!step.done && !step.value.includes(READY));
    } catch (thrown) {
      if (!late.signal.aborted) throw thrown;
      step = undefined;
    } finally {
      clearTimeout(timer);
      bridge.remove();
    }
    if (!step || step.done) {
      this.canBridge = false;
      return NO_BRIDGE;
    }
    try {
      yield step.value.slice(step.value.indexOf(READY));
      return yield* output;
    } finally {
      await output.return(NO_BRIDGE);
    }
  }

  private async *outputUnlessKilled(feed: Feed, args: readonly string[], signal: AbortSignal | undefined): Output {
    const { code, killer, messages } = yield* this.output(feed, args, signal);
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
    const output = this.output((stdin) => stdin.end(), ["--version"], AbortSignal.timeout(VERSION_MS));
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
    feed: Feed,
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
    try {
      feed(stdin);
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

/** There is none if the system's folder for them cannot be written to. */
function temporaryFile(name: string, text: string): { readonly path: string; remove(): void } | undefined {
  try {
    const folder = mkdtempSync(join(tmpdir(), "fms-"));
    const path = join(folder, name);
    writeFileSync(path, text);
    return { path, remove: () => rmSync(folder, { recursive: true, force: true }) };
  } catch {
    return undefined;
  }
}
