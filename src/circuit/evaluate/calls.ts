import { readsUnknowns } from "../../core/analysis.js";
import type { Lambda } from "../../core/core.js";
import { Closure, CONS, Table, tupleTag, type Value } from "../../core/value.js";
import { remember, zip } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import type { Place } from "../../support/report/source.js";
import { Unsuitable } from "../budget.js";
import { casesOf } from "../terms/compare.js";
import { closure, construct, fieldsOf } from "../terms/data.js";
import { or } from "../terms/logic.js";
import { type Rows, rowsOf, soleRootOf } from "../terms/rows.js";
import { isListed, mapped, outputsOf } from "../terms/tables.js";
import { guardedIn, isConstant, type Term } from "../terms/term.js";
import type { Result } from "./control.js";
import type { Evaluation, Frame } from "./evaluation.js";
import { type Call, differenceOf, inStep, joined, type Postponed } from "./joins.js";
import type { Path } from "./path.js";
import { inputsOf, progressOf, steeringOf } from "./steering.js";

const MAX_DEPTH = 20_000;
const MAX_DOUBTS = 24;
/** Recursion can hide behind closures, so a function with more nested calls than this counts as recursive. */
const MAX_PLAIN_NESTING = 8;
/** The most rows for a call that has no split form, and for cases on the arguments of one. */
const MAX_ROWS = 200_000;

interface Activation extends Call {
  readonly path: Path;
  /** How many calls of this function up to here have made only doubtful progress. */
  readonly doubts: number;
  frame?: Frame;
  /** The results of the calls that it postponed, by guard and call. */
  readonly joinedResults: Map<string, Result>;
  /** What stands for its result, if it has been met again. */
  opened?: Result;
}

const keyOf = ({ lambda, held }: Call): string => `${lambda.id} ${held.map(({ id }) => id)}`;

/** Decides what becomes of each call: a value from the evaluator, a table, cases on an argument, or its body's value. */
export class Calls {
  private readonly results = new Map<string, Result>();
  private readonly running = new Map<string, Activation>();
  private readonly stack: Activation[] = [];
  private readonly nested = new Map<Lambda, Activation[]>();

  constructor(private readonly evaluation: Evaluation) {}

  apply(callee: Term, args: readonly Term[], site: Place | undefined, frame?: Frame): Term {
    const { terms, control } = this.evaluation;
    if (args.length === 0 || callee === terms.nothing) return callee;
    const open = this.openClosure(callee);
    if (!open) return this.applyChosen(callee, args, site, frame);
    const [held, { length }] = [[...open.held, ...args], inputsOf(open.lambda)];
    if (held.length < length) return closure(terms, open.lambda, held);
    const call = { lambda: open.lambda, held: held.slice(0, length), site };
    return this.apply(control.perform(this.postponed(call, frame) ?? this.call(call)), held.slice(length), site, frame);
  }

  /** The frames of the calls that stand around the innermost recursion, outermost first. */
  framesAroundRecursion(): Frame[] {
    const innermost = this.stack.at(-1);
    if (!innermost || !this.isRecursive(innermost.lambda)) return [];
    const end = this.stack.findLastIndex(({ lambda }) => lambda !== innermost.lambda) + 1;
    return this.stack.slice(0, end).flatMap(({ frame }) => frame ?? []);
  }

  private openClosure(term: Term): Omit<Call, "site"> | undefined {
    if (term.op === "closure") return { lambda: term.lambda, held: term.args };
    if (!isConstant(term) || !(term.value instanceof Closure)) return undefined;
    return { lambda: term.value.lambda, held: term.value.held.map((value) => this.evaluation.terms.constant(value)) };
  }

  /** Applies a table of data, or a function that an unknown chooses. */
  private applyChosen(callee: Term, args: readonly Term[], site: Place | undefined, frame: Frame | undefined): Term {
    const { evaluation } = this;
    const { terms, control, known, setting } = evaluation;
    const values = callee.op === "choice" ? [] : isConstant(callee) ? [callee.value] : outputsOf(callee);
    if (values.length > 0 && values.every((value) => value === undefined || value instanceof Table)) {
      const parts = [callee, at(args, 0)];
      const rows = rowsOf(parts, MAX_ROWS);
      if (!rows) throw new Unsuitable("a key has too many values");
      const found = known.tabulated(rows, parts, ([table, ...key]) =>
        setting.evaluator.applyAt(table as Value, key, site),
      );
      return this.apply(control.perform(found), args.slice(1), site, frame);
    }
    const options =
      callee.op === "choice"
        ? guardedIn(callee)
        : [...new Set(values.flatMap((value) => (value ? terms.constant(value) : [])))].map((term) => ({
            guard: mapped(terms, callee, (value) => terms.constant(value) === term),
            term,
          }));
    return evaluation.branch(
      options.map(({ guard, term }) => ({ guard, evaluate: () => this.apply(term, args, site, frame) })),
      frame,
    );
  }

  private isRecursive(lambda: Lambda): boolean {
    return this.evaluation.setting.recursive.has(lambda) || (this.nested.get(lambda)?.length ?? 0) > MAX_PLAIN_NESTING;
  }

  /** A recursive call in a branch first has no value. When the body runs again, it has that of the joined call. */
  private postponed(call: Call, frame: Frame | undefined): Result | undefined {
    const { terms, control } = this.evaluation;
    if (!frame?.postponed || !this.nested.get(call.lambda)?.length || !this.isRecursive(call.lambda)) return undefined;
    const guard = control.path.conditionInCall;
    if (guard === terms.true) return undefined;
    const result = at(this.stack, -1).joinedResults.get(`${guard.id} ${keyOf(call)}`);
    if (!result) frame.postponed.push({ ...call, guard, path: control.path });
    return result ?? { term: terms.nothing, succeeds: terms.false };
  }

  private call(call: Call): Result {
    const { terms, cycles, reads } = this.evaluation;
    if (!cycles.mayGoDeeper(call.lambda, keyOf(call))) return { term: terms.nothing, succeeds: terms.false };
    const key = `${keyOf(call)}${cycles.depths}`;
    const [earlier, running] = [this.results.get(key), this.running.get(key)];
    if (earlier) return earlier;
    if (running) {
      this.evaluation.setting.notes.techniques.add("cycle of calls");
      running.opened ??= cycles.open(call.lambda);
      return running.opened ?? { term: terms.nothing, succeeds: terms.false };
    }
    terms.budget.spend(1);
    const demands = reads.conditionalDemands;
    const result = cycles.deeper(call.lambda, () => this.fresh(call, key));
    if (reads.conditionalDemands === demands) this.results.set(key, result);
    return result;
  }

  private fresh(call: Call, key: string): Result {
    const { terms, control, setting } = this.evaluation;
    const { lambda, held } = call;
    const isRecursive = this.isRecursive(lambda);
    const previous = isRecursive ? this.nested.get(lambda)?.at(-1) : undefined;
    const progress = previous && progressOf(terms, lambda, held, previous.held);
    const isStuck = progress === "none";
    const doubts =
      (previous?.doubts ?? 0) + Number(progress === "doubtful" && control.path.condition !== previous?.path.condition);
    if (doubts > MAX_DOUBTS) throw new Unsuitable("a recursion goes on until a state has some property");
    const rows = readsUnknowns(lambda)
      ? undefined
      : this.rowsFor(held, isRecursive, previous !== undefined && !isStuck);
    if (rows && (rows.roots.length <= 1 || isStuck || rows.count <= setting.policy.maxRowsOf(lambda)))
      return this.tabulated(call, rows);
    const cases = isStuck ? this.byCases(call) : undefined;
    if (cases) return cases;

    const note =
      previous || readsUnknowns(lambda)
        ? undefined
        : { rows: rows?.count ?? Infinity, from: terms.all.length, to: Infinity };
    if (note) remember(setting.notes.splitCalls, lambda, () => []).push(note);
    const result = this.activate({ ...call, doubts, path: control.path, joinedResults: new Map() }, key);
    if (note) note.to = terms.all.length;
    return result;
  }

  /** A lone sum keeps its order literals, unless it steers a recursion. Of a recursion, only the whole is a table. */
  private rowsFor(held: readonly Term[], isRecursive: boolean, isInside: boolean): Rows | undefined {
    const root = soleRootOf(held);
    const isWanted = root
      ? isListed(root) || (isRecursive && !isInside && this.mayListSum(held))
      : !isInside || held.every(isConstant);
    return isWanted ? rowsOf(held, MAX_ROWS) : undefined;
  }

  private mayListSum(held: readonly Term[]): boolean {
    return held.every((term) => isConstant(term) || term.sort === "int");
  }

  private tabulated({ lambda, held, site }: Call, rows: Rows): Result {
    const { known, setting } = this.evaluation;
    if (rows.roots.length > 1) setting.notes.techniques.add("table of a call");
    return known.tabulated(rows, held, (values) =>
      setting.evaluator.applyAt(new Closure(lambda, values.slice(0, -1)), values.slice(-1), site),
    );
  }

  /** Unrolling would not end, so each value of the steering arguments gets a call of its own. */
  private byCases(call: Call): Result | undefined {
    const { evaluation } = this;
    const { terms, control } = evaluation;
    const positions = steeringOf(call.lambda).filter(
      (i) => !isConstant(at(call.held, i)) && at(call.held, i).sort !== "function",
    );
    const tag = tupleTag(positions.length);
    const steering = construct(
      terms,
      tag,
      positions.map((i) => at(call.held, i)),
    );
    if (positions.length === 0) return undefined;
    const branches = casesOf(terms, positions.length === 1 ? at(steering.args, 0) : steering).map(
      ({ guard, value }) => {
        const values = positions.length === 1 ? [terms.constant(value)] : fieldsOf(terms, terms.constant(value), tag);
        const held = call.held.map((term, i) => values[positions.indexOf(i)] ?? term);
        return { guard, evaluate: () => control.perform(this.call({ ...call, held })) };
      },
    );
    return control.apart(control.path.intoCall(), () => evaluation.branch(branches, undefined));
  }

  private activate(activation: Activation, key: string): Result {
    const { cycles } = this.evaluation;
    const { lambda } = activation;
    if (this.stack.push(activation) > MAX_DEPTH) throw new Unsuitable("a recursion does not end");
    const nested = remember(this.nested, lambda, () => []);
    nested.push(activation);
    this.running.set(key, activation);
    const result = this.run(activation);
    this.running.delete(key);
    nested.pop();
    this.stack.pop();
    return cycles.close(lambda, result, activation.opened);
  }

  /** Runs the body until it postpones no call. */
  private run(activation: Activation): Result {
    const { control } = this.evaluation;
    for (;;) {
      const postponed: Postponed[] = [];
      const frame = { values: new Map(), site: activation.site, choices: new Set<Term>(), postponed };
      activation.frame = frame;
      const result = control.apart(control.path.intoCall(), () => this.body(activation, frame));
      if (postponed.length === 0) return result;
      for (const calls of inStep(postponed, activation)) this.resume(calls, activation);
    }
  }

  private resume(calls: readonly Postponed[], caller: Activation): void {
    const { terms, control, setting } = this.evaluation;
    const difference = calls.length > 1 ? differenceOf(terms, calls, caller) : "parts";
    setting.notes.couldJoinConstants ||= difference === "constants";
    const joins = difference === "new values" || (difference === "constants" && setting.policy.joinsConstants);
    if (joins) setting.notes.techniques.add("joined calls");
    for (const group of joins ? [calls] : calls.map((call) => [call])) {
      const path =
        group.length > 1
          ? control.path.under(
              or(
                terms,
                group.map(({ guard }) => guard),
              ),
            )
          : at(group, 0).path;
      const call = group.length > 1 ? joined(terms, group) : at(group, 0);
      const result = control.apart(path, () =>
        call.held.includes(terms.nothing) ? terms.nothing : control.perform(this.call(call)),
      );
      for (const each of group) caller.joinedResults.set(`${each.guard.id} ${keyOf(each)}`, result);
    }
  }

  private body(call: Call, frame: Frame): Term {
    const { evaluation } = this;
    const { control } = evaluation;
    const bound = (held: readonly Term[]): Term =>
      zip(inputsOf(call.lambda), held).reduceRight<() => Term>(
        (inner, [name, value]) =>
          () =>
            evaluation.bind(name, value, frame, inner),
        () => evaluation.evaluate(call.lambda.body, frame),
      )();
    const position = this.isRecursive(call.lambda)
      ? steeringOf(call.lambda).find((i) => hasOptionalItem(at(call.held, i)))
      : undefined;
    if (position === undefined) return bound(call.held);
    // A list from `filter` is gone through item by item, and not position by position.
    const list = at(call.held, position);
    const branches = guardedIn(list).map(({ guard, term }) => {
      const next = { ...call, held: call.held.with(position, term) };
      const isSkipped = list.args.some((other) => tailOf(other) === term);
      return {
        guard,
        evaluate: () =>
          isSkipped ? control.perform(this.postponed(next, frame) ?? this.call(next)) : bound(next.held),
      };
    });
    return evaluation.branch(branches, frame);
  }
}

const tailOf = (list: Term): Term | undefined =>
  list.op === "construct" && list.tag === CONS ? list.args[1] : undefined;

/** Whether the list is `if c then [x, ...rest] else rest`. */
const hasOptionalItem = ({ op, args }: Term): boolean =>
  op === "choice" && args.length === 2 && args.some((option) => args.some((other) => tailOf(other) === option));
