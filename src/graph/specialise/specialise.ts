import { inputsOf, readsUnknowns } from "../../core/analysis.js";
import { asFunction } from "../../core/build.js";
import type { Expr, ExprOf, Global, Unknown, Variable } from "../../core/core.js";
import { attempt } from "../../core/evaluate/outcome.js";
import { formatBriefly } from "../../core/format.js";
import { Failure, isDeliberate, isPartialOperationFailure } from "../../core/primitives.js";
import { ExternalTable } from "../../core/table.js";
import { Table, UNIT } from "../../core/value.js";
import { remember, unique, zip } from "../../support/collections.js";
import { at, defined } from "../../support/invariant.js";
import type { Place } from "../../support/report/source.js";
import { type Cause, type Effect, each, FAIL, PURE, sequence, when } from "../effects.js";
import type { Graph } from "../graph.js";
import { type Binder, type Declaration, type LeastSets, type Node, operands } from "../node.js";
import type { ShortenedLoop } from "../program.js";
import { keepsToSteps } from "../ranges.js";
import { boundsOf, canOverflow, fitsInt, includes, isBounded, resultBounds, sumBounds } from "../summary.js";
import { Binders } from "./binders.js";
import { Calls, type Result } from "./calls.js";
import { captured, type Frame } from "./frame.js";
import { specialiseFold, specialiseLoop } from "./loops.js";
import { overflows } from "./overflow.js";
import { openClosure } from "./patterns.js";
import { onWideSet } from "./wide-sets.js";

/** Evaluates Core as far as the known values allow. Functions are inlined or cloned, and loops stay loops. */
export class Specialiser {
  readonly binders: Binders;
  /** The quantifiers over known ranges that have been put as tests at their breakpoints so far. */
  readonly shortened: ShortenedLoop[] = [];
  private readonly calls: Calls;
  private readonly globals = new Map<Global, Result>();
  private readonly declarations = new Map<Unknown, { declaration: Declaration; effect: Effect }>();
  private effects: Effect[] = [];

  constructor(
    readonly graph: Graph,
    private readonly overflowFails: boolean,
    /** Is called where a statement turns out to carry a state. */
    readonly onState?: () => void,
  ) {
    this.binders = new Binders(graph);
    this.calls = new Calls(graph, this.binders, onState, ({ lambda, held }, site) => {
      const frame = this.bind({ values: new Map(), site }, inputsOf(lambda), held);
      return this.collectEffects(() => this.evaluate(lambda.body, frame));
    });
  }

  closed(expr: Expr, site: Place | undefined): Result {
    return this.collectEffects(() => this.evaluate(expr, { values: new Map(), site }));
  }

  declare(unknown: Unknown): { declaration: Declaration; effect: Effect } {
    return remember(this.declarations, unknown, () =>
      this.binders.withFreshBinders(() => {
        const { graph } = this;
        const keys = unknown.domain
          ? this.closed(unknown.domain, unknown.place)
          : { node: graph.raw({ op: "demanded", of: unknown }, []), effect: PURE };
        const key = graph.binder(keys.node);
        const range = this.collectEffects(() =>
          this.apply(this.perform(this.closed(unknown.range, unknown.place)), [graph.variable(key)], unknown.place),
        );
        const declaration = { unknown, key, range: range.node };
        const effect = sequence([keys.effect, each(key, sequence([range.effect, this.leavingRange(declaration)]))]);
        return { declaration, effect };
      }),
    );
  }

  /** Digits are chosen within known bounds, and not from the range itself. A choice outside that range is a failure. */
  private leavingRange(declaration: Declaration): Effect {
    const { graph } = this;
    const { test = "none" } = graph.widths.digits.get(declaration.unknown) ?? {};
    if (test === "none") return PURE;
    const chosen = graph.raw({ op: "read", declaration, total: false }, [graph.variable(declaration.key)]);
    const { range } = declaration;
    const isMember = test === "steps" ? keepsToSteps(graph, range, chosen) : graph.primitive("member", range, chosen);
    return when(graph.not(isMember), FAIL);
  }

  /**
   * Runs an evaluation, and returns its effects instead of performing them. The caller puts them under their guards.
   */
  collectEffects(evaluate: () => Node): Result {
    const outer = this.effects;
    this.effects = [];
    try {
      return { node: evaluate(), effect: sequence(this.effects) };
    } finally {
      this.effects = outer;
    }
  }

  perform({ node, effect }: Result): Node {
    this.effects.push(effect);
    return node;
  }

  bind({ values, site }: Frame, variables: readonly Variable[], nodes: readonly Node[]): Frame {
    const bound = zip(variables, nodes);
    for (const [{ name, written }, node] of bound) if (written) this.graph.label(node, name);
    return { values: new Map([...values, ...bound]), site };
  }

  evaluate(expr: Expr, frame: Frame): Node {
    const { graph } = this;
    const all = (exprs: readonly Expr[]): Node[] => exprs.map((inner) => this.evaluate(inner, frame));
    switch (expr.kind) {
      case "constant":
        return graph.constant(expr.value);
      case "local":
        return defined(frame.values.get(expr.variable));
      case "global":
        if (expr.global.isChosenData) this.onState?.();
        return this.perform(
          remember(this.globals, expr.global, () =>
            this.binders.withFreshBinders(() => this.global(expr.global, frame.site)),
          ),
        );
      case "lambda":
        return graph.strict({ op: "closure", lambda: expr }, captured(expr, frame));
      case "apply":
        return this.apply(this.evaluate(expr.callee, frame), all(expr.args), expr.place ?? frame.site);
      case "let": {
        const value = this.evaluate(expr.value, frame);
        return value === graph.nothing ? value : this.evaluate(expr.body, this.bind(frame, [expr.variable], [value]));
      }
      case "if":
        return this.branch(this.evaluate(expr.condition, frame), (holds) =>
          this.evaluate(holds ? expr.consequent : expr.alternative, frame),
        );
      case "primitive":
        return this.primitive(expr.operator, all(expr.args), expr.place ?? frame.site, isDeliberate(expr));
      case "construct":
        return graph.strict({ op: "construct", tag: expr.tag }, all(expr.args));
      case "field":
        return graph.field(this.evaluate(expr.of, frame), expr.tag, expr.index);
      case "is":
        return graph.is(this.evaluate(expr.of, frame), expr.tag);
      case "forall":
      case "gather":
        return this.perform(specialiseLoop(this, expr, frame));
      case "fold":
        return this.perform(specialiseFold(this, expr, frame));
      case "least":
        return this.least(expr, frame);
      case "read":
        return this.read(expr.unknown, this.evaluate(expr.key, frame), frame.site);
    }
  }

  primitive(
    operator: ExprOf<"primitive">["operator"],
    args: readonly Node[],
    place: Place | undefined,
    isMeant = false,
  ): Node {
    const { graph } = this;
    const [a, divisor] = [at(args, 0), at(args, -1)];
    if (args.includes(graph.nothing)) return graph.nothing;
    if (operator === "fail") {
      const isLookUp =
        !isMeant && a.op === "constant" && isPartialOperationFailure(new Failure(String(a.value), place));
      return this.perform({
        node: graph.nothing,
        effect: isLookUp ? { kind: "fail", cause: { describe: String, operand: a, place } } : FAIL,
      });
    }
    if (operator === "divide" || operator === "remainder" || operator === "mulDiv")
      this.failWhen(graph.primitive("equal", divisor, graph.constant(0)), {
        describe: () => "division by zero",
        operand: divisor,
        place,
      });
    if (operator === "min" || operator === "max") this.failWhen(graph.isEmpty(a));
    if (
      canOverflow(operator) &&
      !fitsInt(
        resultBounds(
          operator,
          args.map(({ summary }) => boundsOf(summary)),
        ),
      )
    )
      this.effects.push(
        this.overflowFails && operator !== "mulDiv"
          ? when(overflows(graph, operator, a, at(args, 1)), FAIL)
          : { kind: "hazard", operation: graph.raw({ op: operator }, args), place },
      );
    const unlisted = onWideSet(this, operator, args, place);
    return unlisted ? this.perform(unlisted) : graph.primitive(operator, ...args);
  }

  sum(binder: Binder, term: Node, place: Place | undefined): Node {
    const { graph } = this;
    if (!fitsInt(sumBounds(binder.source.summary, term.summary)))
      this.effects.push({ kind: "hazard", operation: graph.raw({ op: "sum", binder }, [binder.source, term]), place });
    return graph.sum(binder, term);
  }

  private failWhen(condition: Node, cause?: Cause): void {
    this.effects.push(when(condition, cause ? { kind: "fail", cause } : FAIL));
  }

  private global(global: Global, caller: Place | undefined): Result {
    const { graph } = this;
    const outcome = readsUnknowns(global.body) ? undefined : attempt(() => graph.calls.evaluator.globalValue(global));
    let result: Result;
    if (outcome && "value" in outcome) result = { node: graph.constant(outcome.value), effect: PURE };
    else if (outcome?.problem instanceof Failure) result = { node: graph.nothing, effect: FAIL };
    else if (outcome)
      result = this.calls.closureByEvaluator(
        { lambda: asFunction(global.body), held: [graph.constant(UNIT)] },
        global.place,
      );
    else result = this.closed(global.body, global.place ?? caller);
    graph.label(result.node, global.name);
    return result;
  }

  branch(condition: Node, evaluate: (holds: boolean) => Node): Node {
    const { graph } = this;
    if (condition === graph.nothing) return condition;
    if (condition.op === "constant") {
      this.calls.decisions++;
      return evaluate(condition.value === true);
    }
    this.calls.openBranches++;
    const [consequent, alternative] = [
      this.collectEffects(() => evaluate(true)),
      this.collectEffects(() => evaluate(false)),
    ];
    this.effects.push(when(condition, consequent.effect), when(graph.not(condition), alternative.effect));
    return graph.if(condition, consequent.node, alternative.node);
  }

  private apply(callee: Node, args: readonly Node[], site: Place | undefined): Node {
    const { graph } = this;
    if (args.length === 0) return callee;
    if (callee === graph.nothing || args.includes(graph.nothing)) return graph.nothing;
    if (callee.op === "if") {
      const [condition, consequent, alternative] = operands(callee);
      return this.branch(condition, (holds) => this.apply(holds ? consequent : alternative, args, site));
    }
    if (
      callee.op === "lookUp" ||
      (callee.op === "constant" && callee.value instanceof Table && !(callee.value instanceof ExternalTable))
    ) {
      const [key, { summary }] = [at(args, 0), callee];
      const isThere = summary.kind === "table" && key.summary.kind === "int" && includes(summary.keys, key.summary);
      if (!isThere)
        this.failWhen(graph.not(graph.strict({ op: "hasKey" }, [callee, key])), lookUpIn(tableName(callee), key, site));
      return this.apply(graph.strict({ op: "lookUp" }, [callee, key]), args.slice(1), site);
    }
    const closure = openClosure(graph, callee);
    if (!closure) return this.perform(this.calls.byEvaluator([callee, ...args], site));
    const { lambda } = closure;
    const held = [...closure.held, ...args];
    const width = inputsOf(lambda).length;
    if (held.length < width) return graph.strict({ op: "closure", lambda }, held);
    const result = this.perform(this.calls.call({ lambda, held: held.slice(0, width) }, site));
    if (lambda.name && lambda.parameters.some(({ written }) => written)) graph.label(result, lambda.name);
    return this.apply(result, held.slice(width), site);
  }

  private read(unknown: Unknown, key: Node, place: Place | undefined): Node {
    const { graph } = this;
    const { declaration } = this.declare(unknown);
    if (key === graph.nothing) return key;
    const isThere = unknown.domain && graph.primitive("member", declaration.key.source, key);
    if (isThere) this.failWhen(graph.not(isThere), lookUpIn(unknown.name, key, place));
    else this.effects.push({ kind: "demand", target: unknown, key });
    return graph.raw({ op: "read", declaration, total: isThere === graph.true && cannotFail(key) }, [key]);
  }

  private least(expr: ExprOf<"least">, frame: Frame): Node {
    const { graph } = this;
    const held = captured(expr, frame);
    if (!readsUnknowns(expr) && held.every(({ known }) => known)) {
      return this.perform(
        this.calls.closureByEvaluator({ lambda: asFunction(expr), held: [...held, graph.constant(UNIT)] }, frame.site),
      );
    }
    const group: LeastSets = {
      names: expr.variables.map(({ name }) => name),
      free: unique(held.flatMap(({ free }) => free)),
      bodies: [],
    };
    const sets = expr.variables.map((_, index) => graph.raw({ op: "least", group, index }, []));
    group.bodies = expr.bodies.map((body) => this.evaluate(body, this.bind(frame, expr.variables, sets)));
    return graph.tuple(sets);
  }
}

function cannotFail(node: Node): boolean {
  if (node.op === "constant" || node.op === "variable") return true;
  const isSafe =
    node.op === "construct" ||
    (node.op === "field" && node.tag.siblings.length === 1) ||
    ((node.op === "add" || node.op === "subtract") && isBounded(node.summary));
  return isSafe && node.size < 100 && node.args.every(cannotFail);
}

function tableName(node: Node): string {
  return node.op === "lookUp"
    ? tableName(at(node.args, 0))
    : node.op === "constant" && node.value instanceof Table
      ? node.value.name
      : "this function";
}

function lookUpIn(name: string, key: Node, place: Place | undefined): Cause {
  return { describe: (value) => `${formatBriefly(value)} is outside the domain of \`${name}\``, operand: key, place };
}
