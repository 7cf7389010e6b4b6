import { linesOf } from "../clingo/solver.js";
import { type LinearThread, spawnLinear } from "../clingo/wasm-thread.js";
import type { Problem, Settings } from "../session/session.js";
import { constraintOf, withFreeAtoms } from "../session/single-runs.js";
import type { News, Task } from "./messages.js";

/** A larger ground program, in characters of aspif, would take seconds and hundreds of megabytes to read. */
const MAX_PROGRAM = 8_000_000;
/** The work of starting HiGHS and reading a program, in microseconds. */
const SETUP = { once: 400e3, eachCharacter: 1.5 };

/** A worker that has finished its last order, for the next search. */
let spare: LinearThread | undefined;

/** The linear relaxation of one problem, in a worker of its own. Whatever goes wrong there only ends its news. */
export class LinearClient {
  private readonly stopper = new AbortController();
  private program: Promise<string | undefined> | undefined;
  private thread: LinearThread | undefined;
  /** It gets the news of the order that is under way. */
  private listener: ((news: News) => void) | undefined;

  constructor(
    private readonly problem: Problem,
    private readonly settings: Settings,
  ) {
    settings.signal?.addEventListener("abort", () => this.close(), { signal: this.stopper.signal });
  }

  /** Gives up the order that is under way, if any. The last news of each order is `done` or `crashed`. */
  order(task: Task, listener: (news: News) => void): void {
    this.cancel();
    if (this.stopper.signal.aborted) {
      listener({ kind: "crashed" });
      return;
    }
    this.listener = listener;
    const isLoaded = this.thread !== undefined;
    const thread = this.thread ?? spare ?? spawnLinear();
    if (thread === spare) spare = undefined;
    this.thread = thread;
    this.program ??= this.ground();
    void this.program.then((program) => {
      if (this.listener !== listener) return;
      if (program === undefined) return this.close();
      const setup = isLoaded ? 0 : SETUP.once + SETUP.eachCharacter * program.length;
      listener({ kind: "time", work: setup });
      thread.awaited(true);
      thread.order({ program: isLoaded ? undefined : program, task }, (news) => {
        if (this.listener !== listener) return;
        if (news.kind === "crashed") return this.close();
        if (news.kind === "done") {
          this.listener = undefined;
          thread.awaited(false);
        }
        listener("work" in news ? { ...news, work: setup + news.work } : news);
      });
    });
  }

  close(): void {
    this.stopper.abort();
    this.cancel();
    if (this.thread) {
      spare?.end();
      spare = this.thread;
      spare.order({}, () => {});
    }
    this.thread = undefined;
  }

  /** Gives up the order that is under way. HiGHS cannot be interrupted, so its worker is ended. */
  cancel(): void {
    const { listener } = this;
    if (!listener) return;
    this.thread?.end();
    [this.thread, this.listener] = [undefined, undefined];
    listener({ kind: "crashed" });
  }

  /** Clingo does not hand out the program that it searches, so it grounds a copy. */
  private async ground(): Promise<string | undefined> {
    const { solver, options = [] } = this.settings;
    const constants = options.filter((option) => option.startsWith("--const="));
    let [text, isWhole] = ["", false];
    const { text: rules, inputs = [], assumed = [] } = this.problem;
    const program = withFreeAtoms(rules, inputs, [
      ...inputs.map((atom) => `#show ${atom} : ${atom}.`),
      ...assumed.map(constraintOf),
    ]);
    try {
      const output = solver.run(program, ["--mode=gringo", "-Wnone", ...constants], this.stopper.signal);
      for await (const lines of linesOf(output, ({ code }) => (isWhole = code === 0))) {
        if (lines.length > 0) text += `${lines.join("\n")}\n`;
        if (text.length > MAX_PROGRAM) return undefined;
      }
    } catch {
      return undefined;
    }
    return isWhole ? text : undefined;
  }
}
