import { readsUnknowns } from "../../core/analysis.js";
import type { Lambda } from "../../core/core.js";
import { Closure, tupleTag } from "../../core/value.js";
import { remember } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import { Unsuitable } from "../budget.js";
import { casesOf } from "../terms/compare.js";
import { construct, fieldsOf } from "../terms/data.js";
import { MAX_ROWS, type Rows, rowsOf, soleRootOf } from "../terms/rows.js";
import { isListed } from "../terms/tables.js";
import { isConstant } from "../terms/term.js";
import { Activation } from "./activation.js";
import { type Call, keyOf } from "./call.js";
import type { Result } from "./control.js";
import type { Evaluation, Frame } from "./evaluation.js";
import type { Route } from "./routes.js";
import { Sharing } from "./sharing.js";
import { progressOf, steeringOf } from "./steering.js";

const MAX_DEPTH = 20_000;
/** How often a recursion is unrolled without a sign that it will end. */
const MAX_DOUBTS = 24;
/** Recursion can hide behind closures, so a function with more nested calls than this counts as recursive. */
const MAX_PLAIN_NESTING = 8;

/** Shares calls, and decides what becomes of each: a table, cases on its arguments, or the value of its body. */
export class Calls {
  private readonly results: Sharing<string>;
  private readonly running = new Map<string, Activation>();
  private readonly stack: Activation[] = [];
  private readonly nested = new Map<Lambda, Activation[]>();

  constructor(private readonly evaluation: Evaluation) {
    this.results = new Sharing(evaluation);
  }

  isRecursive(lambda: Lambda): boolean {
    return this.evaluation.setting.recursive.has(lambda) || (this.nested.get(lambda)?.length ?? 0) > MAX_PLAIN_NESTING;
  }

  /** The frames of the calls that stand around the innermost recursion, outermost first. */
  framesAroundRecursion(): Frame[] {
    const innermost = this.stack.at(-1)?.call.lambda;
    if (!innermost || !this.isRecursive(innermost)) return [];
    const end = this.stack.findLastIndex(({ call }) => call.lambda !== innermost) + 1;
    return this.stack.slice(0, end).flatMap(({ frame }) => frame ?? []);
  }

  /** A call in the body of the innermost function. A recursive one in a branch waits for those in the other branches. */
  from(frame: Frame, call: Call, route: Route): Result {
    const { terms, control } = this.evaluation;
    const recurs = frame.postponed && this.nested.get(call.lambda)?.length && this.isRecursive(call.lambda);
    const guard = recurs ? control.path.conditionInCall : terms.true;
    return frame.postponed && guard !== terms.true
      ? at(this.stack, -1).postpone({ ...call, route, guard, path: control.path }, frame.postponed)
      : this.make(call);
  }

  make(call: Call): Result {
    const { terms, control, cycles, setting } = this.evaluation;
    const own = keyOf(call);
    if (!cycles.mayGoDeeper(call.lambda, own)) return control.failure;
    const key = own + cycles.depths;
    const [earlier, running] = [this.results.find(key), this.running.get(key)];
    if (earlier) return earlier;
    if (running) {
      setting.notes.techniques.add("cycle of calls");
      running.opened ??= cycles.open(call.lambda);
      return running.opened ?? control.failure;
    }
    terms.budget.spend(1);
    return this.results.keep(key, () =>
      cycles.deeper(call.lambda, () => {
        const previous = this.isRecursive(call.lambda) ? this.nested.get(call.lambda)?.at(-1) : undefined;
        return previous ? this.inner(call, key, previous) : this.outermost(call, key);
      }),
    );
  }

  /** A call that is no step of a recursion is a table if the policy says so. */
  private outermost(call: Call, key: string): Result {
    const { terms, setting } = this.evaluation;
    const rows = this.rowsFor(call);
    if (rows && (rows.roots.length <= 1 || rows.count <= setting.policy.maxRowsOf(call.lambda)))
      return this.tabulated(call, rows);
    const note = { rows: rows?.count ?? Infinity, from: terms.all.length, to: Infinity };
    if (!readsUnknowns(call.lambda)) remember(setting.notes.splitCalls, call.lambda, () => []).push(note);
    const result = this.activate(call, key, 0);
    note.to = terms.all.length;
    return result;
  }

  /** A recursion is unrolled while it makes progress. Otherwise the rest of it is a table, or gets cases. */
  private inner(call: Call, key: string, previous: Activation): Result {
    const { terms, control, setting } = this.evaluation;
    const progress = progressOf(terms, call.lambda, call.held, previous.call.held);
    const isStuck = progress === "none" || (progress === "doubtful" && setting.policy.takesCasesInDoubt);
    const root = soleRootOf(call.held);
    const rows = isStuck || (root ? isListed(root) : call.held.every(isConstant)) ? this.rowsFor(call) : undefined;
    const result = rows ? this.tabulated(call, rows) : isStuck ? this.byCases(call) : undefined;
    if (result) return result;

    const doubts =
      previous.doubts + Number(progress === "doubtful" && control.path.condition !== previous.path.condition);
    if (doubts <= MAX_DOUBTS) return this.activate(call, key, doubts);
    setting.notes.gaveUpUnrolling = true;
    throw new Unsuitable("a recursion goes on until a state has some property");
  }

  /** A lone sum keeps its order literals, unless it steers a recursion. */
  private rowsFor({ lambda, held }: Call): Rows | undefined {
    if (readsUnknowns(lambda)) return undefined;
    const root = soleRootOf(held);
    const steers = this.isRecursive(lambda) && held.every((term) => isConstant(term) || term.sort === "int");
    return !root || isListed(root) || steers ? rowsOf(held, MAX_ROWS) : undefined;
  }

  private tabulated({ lambda, held, site }: Call, rows: Rows): Result {
    const { known, setting } = this.evaluation;
    if (rows.roots.length > 1) setting.notes.techniques.add("table of a call");
    return known.tabulated(rows, held, (values) =>
      setting.evaluator.applyAt(new Closure(lambda, values.slice(0, -1)), values.slice(-1), site),
    );
  }

  /** Each value of the steering arguments gets a call of its own. Absent if they are all known. */
  private byCases(call: Call): Result | undefined {
    const { evaluation } = this;
    const { terms, control } = evaluation;
    const positions = steeringOf(call.lambda).filter(
      (i) => !isConstant(at(call.held, i)) && at(call.held, i).sort !== "function",
    );
    const [args, tag] = [positions.map((i) => at(call.held, i)), tupleTag(positions.length)];
    if (args.length === 0) return undefined;
    const branches = casesOf(terms, args.length === 1 ? at(args, 0) : construct(terms, tag, args)).map(
      ({ guard, value }) => {
        const values = args.length === 1 ? [terms.constant(value)] : fieldsOf(terms, terms.constant(value), tag);
        const held = call.held.map((term, i) => values[positions.indexOf(i)] ?? term);
        return { guard, evaluate: () => control.perform(this.make({ ...call, held })) };
      },
    );
    return control.apart(control.path.intoCall(), () => evaluation.branch(branches, undefined));
  }

  private activate(call: Call, key: string, doubts: number): Result {
    const activation = new Activation(this.evaluation, call, doubts);
    if (this.stack.push(activation) > MAX_DEPTH) throw new Unsuitable("a recursion does not end");
    const nested = remember(this.nested, call.lambda, () => []);
    nested.push(activation);
    this.running.set(key, activation);
    const result = activation.run();
    this.running.delete(key);
    nested.pop();
    this.stack.pop();
    return this.evaluation.cycles.close(call.lambda, result, activation.opened);
  }
}
