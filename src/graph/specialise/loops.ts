import type { ExprOf } from "../../core/core.js";
import { type SetValue, tupleTag } from "../../core/value.js";
import { each, PURE, targetsOf } from "../effects.js";
import { pickedFrom } from "../filters.js";
import type { Graph } from "../graph.js";
import { type Binder, isRecursion, type Node } from "../node.js";
import { ANY, elementOf } from "../summary.js";
import { holdsDigits } from "../widths.js";
import type { Result } from "./calls.js";
import { Decline, unlessDeclined } from "./decline.js";
import { type Accumulation, asAccumulation } from "./folds.js";
import { captured, type Frame } from "./frame.js";
import { isBuiltOfDigits } from "./fusion.js";
import { unlisted } from "./long-ranges.js";
import type { Specialiser } from "./specialise.js";
import { wideSum } from "./wide-sets.js";

/** A loop that would need a recursion or a closure term is unrolled instead, up to this many elements. */
export const MAX_UNROLLED = 400;

export function specialiseLoop(specialiser: Specialiser, expr: ExprOf<"forall" | "gather">, frame: Frame): Result {
  const { graph } = specialiser;
  const source = specialiser.evaluate(expr.source, frame);
  const body = (element: Node): Node =>
    specialiser.evaluate(expr.body, specialiser.bind(frame, [expr.variable], [element]));

  const unrolled = (elements: readonly Node[]): Result =>
    specialiser.collectEffects(() => {
      const results = elements.map(body);
      return expr.kind === "forall" ? graph.all(results) : graph.union(results);
    });

  const rolled = (): Result =>
    specialiser.binders.over(source, captured(expr, frame), (binder) => {
      const { node, effect } = specialiser.collectEffects(() => body(graph.variable(binder)));
      return { node: graph[expr.kind](binder, node), effect: each(binder, effect) };
    });

  if (source.op === "set") return unrolled(source.args);
  const loop = { kind: expr.kind, captured: captured(expr, frame), body };
  return unlisted(specialiser, source, loop) ?? rollOrUnroll(graph, source, rolled, unrolled);
}

export function specialiseFold(specialiser: Specialiser, expr: ExprOf<"fold">, frame: Frame): Result {
  const { graph } = specialiser;
  const [source, start] = [specialiser.evaluate(expr.source, frame), specialiser.evaluate(expr.start, frame)];
  const body = (state: Node, element: Node): Node =>
    specialiser.evaluate(expr.body, specialiser.bind(frame, [expr.variable, expr.state], [element, state]));
  const unrolled = (elements: readonly Node[]): Result =>
    specialiser.collectEffects(() => elements.reduce(body, start));

  function accumulated(element: Binder, { monoid, term, effect }: Accumulation): Node {
    graph.rewrites.add("fold as aggregate");
    specialiser.perform({ node: term, effect: each(element, effect) });
    if (monoid === "and") return graph.and(start, graph.forall(element, term));
    if (monoid === "or") return graph.or(start, graph.exists(element, term));
    if (monoid === "min" || monoid === "max") {
      return graph.primitive(
        monoid,
        graph.union([graph.primitive("set", start), graph.gather(element, graph.primitive("set", term))]),
      );
    }
    if (monoid === "union") return graph.union([start, graph.gather(element, term)]);
    return specialiser.primitive("add", [start, specialiser.sum(element, term, frame.site)], frame.site);
  }

  function accumulatedOver(element: Binder): Result | undefined {
    const state = graph.binder(graph.nothing, ANY);
    const trial = specialiser.collectEffects(() => body(graph.variable(state), graph.variable(element)));
    const accumulation = asAccumulation(graph, state, trial.node, trial.effect);
    const sum = accumulation?.monoid === "add" && isBuiltOfDigits(source) ? withoutRepeats() : undefined;
    return sum ?? (accumulation && specialiser.collectEffects(() => accumulated(element, accumulation)));
  }

  function withoutRepeats(): Result | undefined {
    const sum = wideSum(
      specialiser,
      source,
      captured(expr, frame),
      (member) => body(graph.constant(0), member),
      frame.site,
    );
    return (
      sum &&
      specialiser.collectEffects(() => specialiser.primitive("add", [start, specialiser.perform(sum)], frame.site))
    );
  }

  /** A chain lists the states of a fold, and wide ones are too many. So each possible element is a step. */
  function stepByStep(): Result | undefined {
    const step = (state: Node, element: Node): Node =>
      specialiser.branch(graph.primitive("member", source, element), (holds) => (holds ? body(state, element) : state));
    const elements = fewElementsOf(pickedFrom(source), graph);
    return elements && unlessDeclined(() => specialiser.collectEffects(() => elements.reduce(step, start)));
  }

  function rolled(): Result {
    if (start.holdsUnknownFunction) throw new Decline("the state of a fold holds a function");
    const accumulation = specialiser.binders.over(source, captured(expr, frame), accumulatedOver);
    if (accumulation) return accumulation;

    const pair = tupleTag(2);
    const step = graph.binder(graph.nothing, { kind: "product", tag: pair, fields: [elementOf(source.summary), ANY] });
    const { node, effect } = specialiser.collectEffects(() =>
      body(graph.field(graph.variable(step), pair, 1), graph.field(graph.variable(step), pair, 0)),
    );
    if (node.holdsUnknownFunction) throw new Decline("the state of a fold holds a function");
    if (![source, start, node].every(({ known }) => known)) specialiser.onState?.();
    step.source = graph.raw({ op: "steps", binder: step }, [source, start, node]);
    return {
      node: node === graph.nothing ? start : graph.strict({ op: "fold", binder: step }, [source, start, node]),
      effect: each(step, effect),
    };
  }

  if (start === graph.nothing) return { node: start, effect: PURE };
  const result = rollOrUnroll(graph, source, rolled, unrolled);
  return (hasWideStates(result.node) ? stepByStep() : undefined) ?? result;
}

function fewElementsOf(set: Node, graph: Graph): Node[] | undefined {
  const values = set.op === "constant" ? (set.value as SetValue) : undefined;
  return values && values.size <= MAX_UNROLLED ? values.elements.map((value) => graph.constant(value)) : undefined;
}

/** Keeps the loop, unless unrolling it over a small known set avoids a recursion or the plain translation. */
function rollOrUnroll(
  graph: Graph,
  source: Node,
  rolled: () => Result,
  unrolled: (elements: readonly Node[]) => Result,
): Result {
  if (source === graph.nothing) return { node: source, effect: PURE };
  const elements = fewElementsOf(source, graph);
  if (!elements) return rolled();
  if (elements.length <= 1) return unrolled(elements);

  const loop = unlessDeclined(rolled);
  if (!loop) return unrolled(elements);
  if (!recurs(loop) || recurs(unlessDeclined(() => unrolled(elements.slice(0, 2))))) return loop;
  const flat = unlessDeclined(() => unrolled(elements));
  return flat && !recurs(flat) ? flat : loop;
}

const hasWideStates = (node: Node): boolean => node.op === "fold" && node.args.slice(1).some(holdsDigits);

const recurs = (result: Result | undefined): boolean => !result || targetsOf(result.effect).some(isRecursion);
