import { remember } from "../../support/collections.js";
import { start, type Task } from "../strategies/strategies.js";
import { AnswerReader } from "./answer-reader.js";
import { EXHAUSTED, GROUNDED, READY, STOPPED } from "./bridge.js";
import { type Context, groupOf, questionOptions } from "./options.js";
import type { Assumption, Outcome, Questions, Request } from "./question.js";

/** What a multi-shot clingo is started with. It is plain data. */
export interface Opening {
  readonly program: string;
  readonly context: Context;
  /** The predicates whose atoms each answer gives as `hidden`. */
  readonly watched: readonly string[];
  readonly task: Task;
}

/** What a dialogue tells its session, each as a line of JSON. */
export type Event =
  | { readonly kind: "report"; readonly report: unknown }
  | { readonly kind: "grounded" }
  /** The end of a task. */
  | { readonly kind: "finished" | "stoppedEarly" }
  | { readonly kind: "summary"; readonly line: string };

export interface Channels {
  /** To the bridge's standard input. */
  command(text: string): void;
  /** To the session. */
  emit(line: string): void;
}

/**
 * The other end of the bridge: it turns a strategy's questions into commands, and clingo's output into outcomes.
 * It never waits, and so can run inside the output callback of clingo-wasm.
 */
export class Dialogue {
  private readonly context: Context;
  private readonly atomNumbers = new Map<string, number>();
  private current: { readonly questions: Questions; readonly reader: AnswerReader } | undefined;

  constructor(
    { program, context, watched, task }: Opening,
    private readonly channels: Channels,
  ) {
    this.context = context;
    channels.command(`${program.split("\n").length}\n${program}\n`);
    if (watched.length > 0) channels.command(`watch ${watched.join(" ")}\n`);
    this.assign(task);
  }

  get isIdle(): boolean {
    return !this.current;
  }

  assign(task: Task): void {
    this.resume(start(task, (report) => this.emit({ kind: "report", report })));
  }

  /** Takes a line of clingo's output. */
  hear(line: string): void {
    if (line === READY) return;
    if (line === GROUNDED) this.emit({ kind: "grounded" });
    else if (!this.current) this.emit({ kind: "summary", line });
    else if (line !== EXHAUSTED && line !== STOPPED) this.current.reader.read(line);
    else {
      const { questions, reader } = this.current;
      const outcome = reader.outcome(line === EXHAUSTED);
      this.current = undefined;
      if (outcome) this.resume(questions, outcome);
      else this.emit({ kind: "stoppedEarly" });
    }
  }

  private resume(questions: Questions, outcome?: Outcome): void {
    const step = outcome ? questions.next(outcome) : questions.next();
    if (step.done) this.emit({ kind: "finished" });
    else {
      this.current = { questions, reader: new AnswerReader(step.value, this.context) };
      this.channels.command(this.commandsFor(step.value));
    }
  }

  private commandsFor(request: Request): string {
    if (request.goal === "atoms") return `list ${request.predicates?.join(" ")}\n`;
    const commands = questionOptions(request, this.context).map(
      ([name, value]) => `set ${groupOf(name)}.${name.replaceAll("-", "_")} ${value}`,
    );
    if (request.wantsCore) commands.push("core");
    const literalOf = ({ atom, holds }: Assumption): number => {
      const number = remember(this.atomNumbers, atom, () => {
        commands.push(`atom ${atom}`);
        return this.atomNumbers.size + 1;
      });
      return holds ? number : -number;
    };
    const [sought, assumed] = [request.sought, request.assumptions ?? []].map((all) => all?.map(literalOf).join(" "));
    if (sought !== undefined) commands.push(`seek ${sought}`);
    return `${[...commands, `solve ${assumed}`].join("\n")}\n`;
  }

  private emit(event: Event): void {
    this.channels.emit(JSON.stringify(event));
  }
}
