import { inputsOf } from "../../core/analysis.js";
import { CONS } from "../../core/value.js";
import { zip } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import { or } from "../terms/logic.js";
import { guardedIn, type Term } from "../terms/term.js";
import { type Call, keyOf } from "./call.js";
import type { Result } from "./control.js";
import type { Evaluation, Frame } from "./evaluation.js";
import { differenceOf, inStep, joined, type Postponed } from "./joins.js";
import type { Path } from "./path.js";
import { BY_NAME } from "./routes.js";
import { steeringOf } from "./steering.js";

/** A call whose body is being evaluated. */
export class Activation {
  readonly path: Path;
  frame: Frame | undefined;
  /** What stands for its result, if it has been met again. */
  opened: Result | undefined;
  /** The results of the calls that it postponed, by guard and call. */
  private readonly resumed = new Map<string, Result>();

  constructor(
    private readonly evaluation: Evaluation,
    readonly call: Call,
    /** How many calls of this function up to here have made only doubtful progress. */
    readonly doubts: number,
  ) {
    this.path = evaluation.control.path;
  }

  /** Runs the body until it postpones no call. */
  run(): Result {
    const { control } = this.evaluation;
    for (;;) {
      const postponed: Postponed[] = [];
      const frame = { values: new Map(), site: this.call.site, choices: new Set<Term>(), postponed };
      this.frame = frame;
      const result = control.apart(control.path.intoCall(), () => this.body(frame));
      if (postponed.length === 0) return result;
      for (const calls of inStep(postponed, this.call)) this.resume(calls);
    }
  }

  /** A recursive call in a branch first has no value. When the body runs again, it has that of the joined call. */
  postpone(call: Postponed, waiting: Postponed[]): Result {
    const result = this.resumed.get(guardedKeyOf(call));
    if (!result) waiting.push(call);
    return result ?? this.evaluation.control.failure;
  }

  private resume(calls: readonly Postponed[]): void {
    const { terms, control, setting } = this.evaluation;
    const difference = calls.length > 1 ? differenceOf(terms, calls, this.call) : "parts";
    setting.notes.couldJoinConstants ||= difference === "constants";
    if (difference === "parts" || (difference === "constants" && !setting.policy.joinsConstants)) {
      for (const call of calls) this.make(call, call.path, [call]);
      return;
    }
    setting.notes.techniques.add("joined calls");
    const guards = calls.map(({ guard }) => guard);
    this.make(joined(terms, calls), control.path.under(or(terms, guards)), calls);
  }

  private make(call: Call, path: Path, waiting: readonly Postponed[]): void {
    const { terms, control, calls } = this.evaluation;
    const result = call.held.includes(terms.nothing)
      ? control.failure
      : control.apart(path, () => control.perform(calls.make(call)));
    for (const each of waiting) this.resumed.set(guardedKeyOf(each), result);
  }

  /** A list from `filter` is gone through item by item, and not position by position. */
  private body(frame: Frame): Term {
    const { evaluation, call } = this;
    const { control, calls } = evaluation;
    const steering = calls.isRecursive(call.lambda) ? steeringOf(call.lambda) : [];
    const position = steering.find((i) => hasOptionalItem(at(call.held, i)));
    if (position === undefined) return this.bodyWith(call.held, frame);
    const list = at(call.held, position);
    const branches = guardedIn(list).map(({ guard, term }) => {
      const held = call.held.with(position, term);
      const skip = (): Term => control.perform(calls.from(frame, { ...call, held }, BY_NAME));
      return { guard, evaluate: isTailIn(list, term) ? skip : () => this.bodyWith(held, frame) };
    });
    return evaluation.branch(branches, frame);
  }

  private bodyWith(held: readonly Term[], frame: Frame): Term {
    const { evaluation } = this;
    const { lambda } = this.call;
    const bindings = zip(inputsOf(lambda), held);
    const from = (position: number): Term => {
      const [name, value] = bindings[position] ?? [];
      return name && value
        ? evaluation.bind(name, value, frame, () => from(position + 1))
        : evaluation.evaluate(lambda.body, frame);
    };
    return from(0);
  }
}

const guardedKeyOf = (call: Postponed): string => `${call.guard.id} ${keyOf(call)}`;

const isTailIn = (choice: Term, option: Term): boolean =>
  choice.args.some((other) => other.op === "construct" && other.tag === CONS && other.args[1] === option);

/** Whether the list is `if c then [x, ...rest] else rest`. */
const hasOptionalItem = (list: Term): boolean =>
  list.op === "choice" && list.args.length === 2 && list.args.some((option) => isTailIn(list, option));
