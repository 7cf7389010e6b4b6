import { freeVariables, readsUnknowns } from "../../core/analysis.js";
import type { Lambda } from "../../core/core.js";
import { Failure } from "../../core/primitives.js";
import { tupleTag, type Value } from "../../core/value.js";
import { remember, unique } from "../../support/collections.js";
import { reachable } from "../../support/graph.js";
import { at, defined } from "../../support/invariant.js";
import type { Place } from "../../support/report/source.js";
import { type Effect, FAIL, PURE, sequence, when } from "../effects.js";
import type { Graph } from "../graph.js";
import type { Node, Recursion } from "../node.js";
import { ANY } from "../summary.js";
import type { Binders, Tracked } from "./binders.js";
import { Decline } from "./decline.js";
import {
  type CallPattern,
  fill,
  fixedPartsOf,
  holesOf,
  type OpenClosure,
  openClosure,
  patternKey,
  patternOf,
  Skeletons,
  widen,
} from "./patterns.js";
import { combinesUnknowns, isState, isStateInResult } from "./states.js";
import { isTooDeep, repeatsAllowed, type Step } from "./unrolling.js";

export interface Result {
  readonly node: Node;
  readonly effect: Effect;
}

export type Inline = (call: OpenClosure, site: Place | undefined) => Result;

interface Activation extends Step {
  readonly skeleton: number;
}

interface Pending {
  readonly skeleton: number;
  readonly pattern: CallPattern;
  readonly recursion: Recursion;
}

/** Thrown where inlining would not end. It unwinds to the call at which the recursion began. */
class Recurs {
  constructor(readonly start: Activation) {}
}

/**
 * Thrown where a recursion changes an argument that was taken to be fixed. It starts again, with that as a parameter.
 */
class Widens {
  constructor(
    readonly pending: Pending,
    readonly pattern: CallPattern,
  ) {}
}

const MAX_UNROLLED_CALLS = 100_000;

/**
 * Decides what becomes of each saturated call. It is inlined, and a recursion is unrolled while known values steer it.
 * Any other recursion is left to the evaluator if it reads no unknown, and becomes a `Recursion` if it does.
 */
export class Calls {
  /** How many branches known values have decided so far. */
  decisions = 0;
  /** How many they have not. */
  openBranches = 0;
  private readonly skeletons: Skeletons;
  private readonly activations: Activation[] = [];
  private readonly bySkeleton = new Map<number, Activation[]>();
  private readonly pending: Pending[] = [];
  private readonly recursions = new Map<string, Recursion>();
  /** Results that mention a pending recursion are dropped with it. */
  private results = new Map<Node, readonly Tracked<Result>[]>();
  private unrolled = 0;

  constructor(
    private readonly graph: Graph,
    private readonly binders: Binders,
    private readonly onState: (() => void) | undefined,
    private readonly inline: Inline,
  ) {
    this.skeletons = new Skeletons(graph);
  }

  call(call: OpenClosure, site: Place | undefined): Result {
    const whole = this.graph.raw({ op: "closure", lambda: call.lambda }, call.held);
    const earlier = this.results.get(whole) ?? [];
    const reused = this.binders.reuse(earlier);
    if (reused) return reused;
    const result = this.binders.track(() => this.fresh(call, whole, site));
    this.results.set(whole, [...earlier, result]);
    return result.value;
  }

  /** Leaves the call to the evaluator, which makes it for each combination of candidate values. */
  byEvaluator(parts: readonly Node[], place: Place | undefined): Result {
    const { graph } = this;
    if (parts.some(({ holdsUnknownFunction }) => holdsUnknownFunction))
      throw new Decline("a function that is not known is applied");
    const node = graph.raw({ op: "call" }, parts);
    const hazard: Effect = { kind: "hazard", operation: node, place };
    if (!parts.every(({ op }) => op === "constant")) {
      if (this.onState && combinesUnknowns(parts)) this.onState();
      graph.rewrites.add("tabulated call");
      return { node, effect: sequence([hazard, when(graph.not(graph.raw({ op: "returns" }, parts)), FAIL)]) };
    }
    const outcome = graph.calls.outcome(
      parts.map((part) => (part as Node & { value: Value }).value),
      place,
    );
    if ("value" in outcome) return { node: graph.constant(outcome.value), effect: PURE };
    return { node: graph.nothing, effect: outcome.problem instanceof Failure ? FAIL : hazard };
  }

  /** The same, for a closure that has all of its arguments. */
  closureByEvaluator({ lambda, held }: OpenClosure, site: Place | undefined): Result {
    const captured = freeVariables(lambda).length;
    return this.byEvaluator(
      [this.graph.strict({ op: "closure", lambda }, held.slice(0, captured)), ...held.slice(captured)],
      site,
    );
  }

  private fresh(call: OpenClosure, whole: Node, site: Place | undefined): Result {
    if (whole.known && call.held.every(({ op }) => op === "constant")) return this.closureByEvaluator(call, site);
    const skeleton = this.skeletons.of(whole);
    const pending = this.pending.findLast((other) => other.skeleton === skeleton);
    if (pending) {
      const pattern = widen(this.graph, pending.pattern, whole);
      if (pattern !== pending.pattern) throw new Widens(pending, pattern);
      return this.recurse(pending, whole);
    }

    const activation = { ...call, skeleton, decisions: this.decisions, openBranches: this.openBranches };
    const alike = remember(this.bySkeleton, skeleton, () => []);
    const previous = this.requireProgress(activation, alike, whole);
    if (this.onState && previous && call.held.some((arg) => isState(arg, previous.held))) this.onState();
    const [depth, repeats] = [this.activations.push(activation) - 1, alike.push(activation) - 1];
    const leave = (): void => {
      [this.activations.length, alike.length] = [depth, repeats];
    };
    try {
      const result = this.inline(call, site);
      if (this.onState && previous && isStateInResult(result.node, call.held)) this.onState();
      return loopsOverComputed(call, result.node) ? this.closureByEvaluator(call, site) : result;
    } catch (thrown) {
      if (!(thrown instanceof Recurs) || thrown.start !== activation) throw thrown;
      leave();
      this.unrolled = 0;
      const isTabulable = !readsUnknowns(call.lambda) && !call.held.some(hasUnknownParts);
      return isTabulable ? this.closureByEvaluator(call, site) : this.residual(call.lambda, whole, skeleton, site);
    } finally {
      leave();
    }
  }

  /** Gives the call of the same function that this one stands inside, if there is one. */
  private requireProgress(current: Activation, earlier: readonly Activation[], whole: Node): Activation | undefined {
    const { activations } = this;
    if (activations.length === 0) this.unrolled = 0;
    if (isTooDeep(current, activations.length)) {
      const start = activations.find(({ lambda }) => lambda === current.lambda);
      throw start &&
        !this.pending.some(({ pattern }) => pattern.kind === "closure" && pattern.lambda === current.lambda)
        ? new Recurs(start)
        : new Decline("closures nest without end");
    }
    const previous = earlier.at(-1);
    if (!previous) return undefined;
    const isWorthwhile = earlier.length < repeatsAllowed(whole, current, previous);
    if (!isWorthwhile || ++this.unrolled > MAX_UNROLLED_CALLS) throw new Recurs(at(earlier, 0));
    return previous;
  }

  private residual(lambda: Lambda, whole: Node, skeleton: number, site: Place | undefined): Result {
    this.onState?.();
    const outerResults = this.results;
    for (let pattern = patternOf(this.graph, whole); ; ) {
      const known = this.recursions.get(patternKey(pattern));
      const pending = { skeleton, pattern, recursion: known ?? this.newRecursion(lambda, pattern, whole, site) };
      if (known) return this.recurse(pending, whole);
      this.pending.push(pending);
      this.results = new Map(outerResults);
      try {
        this.specialise(pending, whole, site);
        if (this.pending.length === 1) this.recursions.set(patternKey(pattern), pending.recursion);
        return this.recurse(pending, whole);
      } catch (thrown) {
        if (!(thrown instanceof Widens) || thrown.pending !== pending) throw thrown;
        pattern = thrown.pattern;
      } finally {
        this.pending.pop();
        this.results = outerResults;
      }
    }
  }

  private newRecursion(
    { name = "recursion" }: Lambda,
    pattern: CallPattern,
    whole: Node,
    place: Place | undefined,
  ): Recursion {
    const { graph } = this;
    const free = unique(fixedPartsOf(pattern).flatMap((part) => part.free));
    const recursion = {
      name,
      place,
      free,
      arity: holesOf(graph, pattern, whole).length,
      parameter: graph.binder(graph.nothing, ANY),
      body: graph.nothing,
      effect: PURE,
    };
    recursion.parameter.source = graph.raw({ op: "demanded", of: recursion }, []);
    return recursion;
  }

  private specialise({ pattern, recursion }: Pending, whole: Node, site: Place | undefined): void {
    const { graph } = this;
    const holes = holesOf(graph, pattern, whole);
    const parameters = holes.map((_, i) => graph.field(graph.variable(recursion.parameter), tupleTag(holes.length), i));
    const { node, effect } = this.inline(defined(openClosure(graph, fill(graph, pattern, parameters))), site);
    if (node.holdsUnknownFunction) throw new Decline("a recursion returns a function that reads unknowns");
    recursion.body = node;
    recursion.effect = effect;
  }

  private recurse({ pattern, recursion }: Pending, whole: Node): Result {
    const { graph } = this;
    const args = graph.tuple(holesOf(graph, pattern, whole));
    const key = graph.tuple([...recursion.free.map((binder) => graph.variable(binder)), args]);
    return {
      node: graph.raw({ op: "recurse", recursion }, [args]),
      effect: { kind: "demand", target: recursion, key },
    };
  }
}

/** An unknown set has too many values to tabulate a function over. */
function hasUnknownParts(node: Node): boolean {
  return (
    node.holdsUnknownFunction ||
    node.isUnknownSet ||
    (!node.known && (node.op === "closure" || node.op === "construct") && node.args.some(hasUnknownParts))
  );
}

/** A known function that runs loops on one computed value is better tabulated over that value. */
function loopsOverComputed({ lambda, held }: OpenClosure, result: Node): boolean {
  const [computed, ...others] = unique(held.filter(({ known }) => !known));
  if (!computed || others.length > 0 || readsUnknowns(lambda) || hasUnknownParts(computed) || !isComputed(computed))
    return false;
  const parts = reachable([result], (node) => (node.known || node === computed ? [] : node.args));
  return (
    !result.holdsUnknownFunction && [...parts].some((node) => "binder" in node && !node.known && node !== computed)
  );
}

/** Whether the value comes from a table or a fold. A function of a plain read is not, since it is tabulated anyway. */
function isComputed({ op, soleDependency }: Node): boolean {
  return soleDependency
    ? soleDependency.soleDependency !== soleDependency && isComputed(soleDependency)
    : ["call", "lookUp", "if", "fold", "read"].includes(op);
}
