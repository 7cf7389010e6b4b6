import { spanOf } from "../../core/intervals.js";
import type { Interval } from "../../core/value.js";
import { affine } from "../terms/affine.js";
import { within } from "../terms/arithmetic.js";
import { meet, UNBOUNDED, unscaledBounds } from "../terms/bounds.js";
import { candidatesOf } from "../terms/candidates.js";
import { and } from "../terms/logic.js";
import { isListed, outputsOf, rootOf, table } from "../terms/tables.js";
import { isConstant, isWhole, operands, type Term } from "../terms/term.js";
import type { Terms } from "../terms/terms.js";

/** The most parts of one condition that are learnt from. */
const MAX_LEARNT = 12;
/** A comparison of two integers narrows one only if that leaves at most this share of its values. */
const WORTHWHILE_SHARE = 0.75;

/** What the conditions on the way say. A call starts without them, since its arguments have been narrowed. */
interface Knowledge {
  /** For a root, which of its candidates are still possible. */
  readonly rows: Map<Term, readonly boolean[]>;
  readonly windows: Map<Term, Interval>;
}

/** The branches that evaluation has taken on unknown conditions. */
export class Path {
  private whole: Term | undefined;

  private constructor(
    private readonly terms: Terms,
    private readonly guard: Term,
    private readonly outer: Path | undefined,
    private readonly knowledge: Knowledge | undefined,
  ) {}

  static start(terms: Terms): Path {
    return new Path(terms, terms.true, undefined, undefined);
  }

  get isUnconditional(): boolean {
    return this.outer === undefined;
  }

  /** That evaluation gets here, unless it fails first. */
  get condition(): Term {
    this.whole ??= this.outer ? and(this.terms, [this.outer.condition, this.guard]) : this.guard;
    return this.whole;
  }

  /** The same, given that evaluation gets to the start of the current call. */
  get conditionInCall(): Term {
    return this.outer && this.knowledge ? and(this.terms, [this.outer.conditionInCall, this.guard]) : this.terms.true;
  }

  intoCall(): Path {
    return this.knowledge ? new Path(this.terms, this.terms.true, this, undefined) : this;
  }

  under(guard: Term): Path {
    const knowledge = { rows: new Map(this.knowledge?.rows), windows: new Map(this.knowledge?.windows) };
    learn(knowledge, guard);
    return new Path(this.terms, guard, this, knowledge);
  }

  /** The same value, without the candidates that this path rules out. That is what ends a countdown from an unknown. */
  narrow(term: Term): Term {
    const { knowledge, terms } = this;
    if (!knowledge || isConstant(term) || !isWhole(term)) return term;
    const root = rootOf(term);
    const rows = knowledge.rows.get(root) ?? (isListed(term) ? rowsInWindow(root, knowledge) : undefined);
    if (!rows) return term.sort === "int" ? this.inWindow(term, knowledge) : term;
    const outputs = outputsOf(term);
    if (outputs.every((output, i) => rows[i] || output === undefined)) return term;
    return table(
      terms,
      [root],
      outputs.map((output, i) => (rows[i] ? output : undefined)),
    );
  }

  private inWindow(term: Term, knowledge: Knowledge): Term {
    const [inner] = operands(term);
    if (term.op === "affine") return affine(this.terms, this.inWindow(inner, knowledge), term.by, term.offset);
    const window = knowledge.windows.get(term.op === "within" ? inner : term);
    return window ? within(this.terms, term, window) : term;
  }
}

function rowsInWindow(root: Term, { windows }: Knowledge): boolean[] | undefined {
  const window = windows.get(root);
  return (
    window && candidatesOf(root)?.map((value) => window.low <= (value as number) && (value as number) <= window.high)
  );
}

function learn(knowledge: Knowledge, guard: Term): void {
  const facts: [Term, boolean][] = [[guard, true]];
  for (const [condition, holds] of facts) {
    const [operand] = operands(condition);
    if (isConstant(condition)) continue;
    if (condition.op === "not") {
      facts.push([operand, !holds]);
      continue;
    }
    const [root, outputs] = [rootOf(condition), outputsOf(condition)];
    const before = knowledge.rows.get(root);
    knowledge.rows.set(
      root,
      outputs.map((output, i) => output === holds && before?.[i] !== false),
    );
    if (condition.op === (holds ? "and" : "or") && facts.length + condition.args.length <= MAX_LEARNT)
      facts.push(...condition.args.map((arg): [Term, boolean] => [arg, holds]));
    if (condition.op === "atLeast")
      confine(
        knowledge,
        operand,
        holds ? { low: condition.level, high: Infinity } : { low: -Infinity, high: condition.level - 1 },
      );
    if (condition.op === "equals")
      confine(knowledge, operand, windowOfEquation(operand, condition.value as number, holds));
  }
}

function windowOfEquation({ bounds }: Term, value: number, holds: boolean): Interval {
  if (holds) return { low: value, high: value };
  return { low: value === bounds.low ? value + 1 : -Infinity, high: value === bounds.high ? value - 1 : Infinity };
}

function confine(knowledge: Knowledge, term: Term, window: Interval): void {
  const [first, second] = operands(term);
  if (term.op === "within" || term.op === "affine") {
    confine(knowledge, first, term.op === "affine" ? unscaledBounds(window, term.by, term.offset) : window);
    return;
  }
  knowledge.windows.set(term, meet(knowledge.windows.get(term) ?? UNBOUNDED, window));
  if (term.op !== "sum" || spanOf(term.bounds) === Infinity) return;
  for (const [part, other] of [
    [first, second],
    [second, first],
  ] as const) {
    const left = meet(part.bounds, { low: window.low - other.bounds.high, high: window.high - other.bounds.low });
    if (!isListed(part) && spanOf(left) <= WORTHWHILE_SHARE * spanOf(part.bounds)) confine(knowledge, part, left);
  }
}
