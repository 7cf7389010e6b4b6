import { freeVariables, readsUnknowns } from "../../core/analysis.js";
import { asFunction } from "../../core/build.js";
import type { Expr, ExprOf, Global, Lambda, Variable } from "../../core/core.js";
import type { Evaluator } from "../../core/evaluate/evaluator.js";
import { spanOf } from "../../core/intervals.js";
import { Closure, UNIT } from "../../core/value.js";
import { defined } from "../../support/invariant.js";
import type { Place } from "../../support/report/source.js";
import type { Notes, Policy } from "../policy.js";
import { casesOf } from "../terms/compare.js";
import { closure, construct, field, hasTag } from "../terms/data.js";
import { not } from "../terms/logic.js";
import { choice, unfolded } from "../terms/merge.js";
import { isListed } from "../terms/tables.js";
import { type Guarded, isConstant, isWhole, type Term } from "../terms/term.js";
import type { Terms } from "../terms/terms.js";
import { apply } from "./apply.js";
import { keyOf } from "./call.js";
import { Calls } from "./calls.js";
import { Control, type Result } from "./control.js";
import { Cycles, type Layout } from "./cycles.js";
import type { Postponed } from "./joins.js";
import { Known } from "./known.js";
import { evaluateLeast } from "./least.js";
import { evaluateFold, evaluateForall, evaluateGather } from "./loops.js";
import { Path } from "./path.js";
import { Primitives } from "./primitives.js";
import { Reads } from "./reads.js";
import { routeOf } from "./routes.js";
import { noteShaping } from "./shaping.js";
import { Sharing } from "./sharing.js";

/** One run through the body of a function. */
export interface Frame {
  readonly values: Map<Variable, Term>;
  /** The innermost call in the user's own files. */
  readonly site: Place | undefined;
  /** The choices that its own branches have made. A branch around one takes over its options. */
  readonly choices: Set<Term>;
  /** The recursive calls that wait to be joined. Absent where they are made at once. */
  readonly postponed?: Postponed[];
}

/** What one attempt at a circuit is given. */
export interface Setting {
  readonly evaluator: Evaluator;
  readonly recursive: ReadonlySet<Lambda>;
  readonly layouts: Map<Lambda, Layout>;
  readonly policy: Policy;
  readonly notes: Notes;
}

export interface Branch {
  readonly guard: Term;
  evaluate(): Term;
}

/** Evaluates Core on terms. Where an unknown decides a branch, both sides are evaluated and their values are merged. */
export class Evaluation {
  readonly control: Control;
  readonly known: Known;
  readonly cycles: Cycles;
  readonly calls: Calls;
  readonly reads = new Reads(this);
  private readonly primitives = new Primitives(this);
  private readonly globals = new Sharing<Global>(this);
  private readonly leastSets = new Sharing<string>(this);

  constructor(
    readonly terms: Terms,
    readonly setting: Setting,
  ) {
    this.control = new Control(terms);
    this.known = new Known(terms, setting.evaluator, this.control);
    this.cycles = new Cycles(terms, setting.layouts);
    this.calls = new Calls(this);
  }

  closed(expr: Expr, site: Place | undefined, path = this.control.path.intoCall()): Result {
    return this.control.apart(path, () => this.evaluate(expr, { values: new Map(), site, choices: new Set() }));
  }

  statement(expr: Expr, site: Place): Result {
    return this.closed(expr, site, Path.start(this.terms));
  }

  /** Gives `nothing` if the expression fails for sure. */
  evaluate(expr: Expr, frame: Frame): Term {
    const { terms, control } = this;
    switch (expr.kind) {
      case "constant":
        return terms.constant(expr.value);
      case "local":
        return control.arriveAt(defined(frame.values.get(expr.variable)));
      case "global":
        return control.arriveAt(control.perform(this.global(expr.global, frame.site)));
      case "lambda":
        return closure(terms, expr, this.captured(expr, frame));
      case "apply":
        return this.strict([expr.callee, ...expr.args], frame, ([callee, ...args]) =>
          apply(this, callee, args, expr.place ?? frame.site, frame, routeOf(expr)),
        );
      case "let": {
        const value = this.evaluate(expr.value, frame);
        return value === terms.nothing
          ? value
          : this.bind(expr.variable, value, frame, () => this.evaluate(expr.body, frame));
      }
      case "if":
        return this.conditional(expr, frame);
      case "primitive":
        return this.strict(expr.args, frame, (args) =>
          this.primitives.apply(expr.operator, args, expr.place ?? frame.site),
        );
      case "construct":
        return this.strict(expr.args, frame, (args) => construct(terms, expr.tag, args));
      case "field": {
        const whole = this.evaluate(expr.of, frame);
        return control.arriveAt(field(terms, whole, expr.tag, expr.index), whole);
      }
      case "is":
        return control.arriveAt(hasTag(terms, this.evaluate(expr.of, frame), expr.tag));
      case "read":
        return this.strict([expr.key], frame, ([key]) => this.reads.read(expr.unknown, key, frame.site));
      default:
        return this.loop(expr, { ...frame, postponed: undefined });
    }
  }

  /** Evaluates each branch under its guard, and merges the values. Exactly one guard holds. */
  branch(branches: readonly Branch[], frame: Frame | undefined): Term {
    const { terms, control } = this;
    const { notes } = this.setting;
    const waiting = frame?.postponed?.length;
    const values = branches.map(({ guard, evaluate }): Guarded => ({ guard, term: control.under(guard, evaluate) }));
    // The value depends on a call that has not been made. The body will run again.
    if (frame?.postponed?.length !== waiting) return terms.nothing;
    const madeBefore = terms.all.length;
    const merged = choice(
      terms,
      values.flatMap((value) => (frame?.choices.has(value.term) ? unfolded(terms, value) : value)),
    );
    if (merged.op === "choice" && !values.some(({ term }) => term === merged)) frame?.choices.add(merged);
    if (merged.id >= madeBefore && merged.sort === "data") noteShaping(this, values);
    if (merged.sort === "int" && !isListed(merged))
      notes.mostValues = Math.max(notes.mostValues, spanOf(merged.bounds));
    return merged;
  }

  bind(name: Variable, value: Term, frame: Frame, body: () => Term): Term {
    const { terms } = this;
    const withValue = (term: Term): Term => {
      frame.values.set(name, term);
      return body();
    };
    frame.choices.delete(value);
    if (!this.setting.policy.casesOn.has(name) || isConstant(value) || !isWhole(value) || !isListed(value))
      return withValue(value);
    this.setting.notes.techniques.add("cases on a variable");
    return this.branch(
      casesOf(terms, value).map(({ guard, value: each }) => ({
        guard,
        evaluate: () => withValue(terms.constant(each)),
      })),
      frame,
    );
  }

  private strict(exprs: readonly Expr[], frame: Frame, operation: (args: [Term, ...Term[]]) => Term): Term {
    const args: Term[] = [];
    for (const expr of exprs) {
      const arg = this.evaluate(expr, frame);
      if (arg === this.terms.nothing) return arg;
      args.push(arg);
    }
    return this.control.arriveAt(operation(args as [Term, ...Term[]]));
  }

  private conditional({ condition, consequent, alternative }: ExprOf<"if">, frame: Frame): Term {
    const holds = this.evaluate(condition, frame);
    if (holds === this.terms.nothing) return holds;
    if (isConstant(holds)) return this.evaluate(holds.value ? consequent : alternative, frame);
    return this.branch(
      [
        { guard: holds, evaluate: () => this.evaluate(consequent, frame) },
        { guard: not(this.terms, holds), evaluate: () => this.evaluate(alternative, frame) },
      ],
      frame,
    );
  }

  private captured(expr: Expr, { values }: Frame): Term[] {
    return freeVariables(expr).map((free) => defined(values.get(free)));
  }

  private loop(expr: ExprOf<"forall" | "gather" | "fold" | "least">, frame: Frame): Term {
    const held = this.captured(expr, frame);
    if (held.every(isConstant) && !readsUnknowns(expr)) {
      const whole = new Closure(
        asFunction(expr),
        held.map(({ value }) => value),
      );
      return this.known.value(() => this.setting.evaluator.applyAt(whole, [UNIT], frame.site));
    }
    if (expr.kind === "least") return this.least(expr, held, frame);
    if (expr.kind === "fold") return evaluateFold(this, expr, frame);
    return (expr.kind === "forall" ? evaluateForall : evaluateGather)(this, expr, frame);
  }

  private least(expr: ExprOf<"least">, held: readonly Term[], frame: Frame): Term {
    const { control, cycles, leastSets } = this;
    const key = keyOf({ lambda: asFunction(expr), held, site: frame.site }) + cycles.depths;
    return control.perform(
      leastSets.once(key, () => control.apart(control.path.intoCall(), () => evaluateLeast(this, expr, frame))),
    );
  }

  private global(global: Global, caller: Place | undefined): Result {
    const { body, place } = global;
    return this.globals.once(global, () =>
      readsUnknowns(body)
        ? this.closed(body, place ?? caller)
        : { term: this.known.value(() => this.setting.evaluator.globalValue(global)), succeeds: this.terms.true },
    );
  }
}
