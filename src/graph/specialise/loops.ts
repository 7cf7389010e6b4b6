import type { ExprOf } from "../../core/core.js";
import { type SetValue, tupleTag } from "../../core/value.js";
import { type Effect, each, PURE, targetsOf } from "../effects.js";
import type { Graph } from "../graph.js";
import { type Binder, isRecursion, type Node } from "../node.js";
import { ANY, elementOf, fitsInt, sumBounds } from "../summary.js";
import { holdsDigits } from "../widths.js";
import type { Result } from "./calls.js";
import { Decline, unlessDeclined } from "./decline.js";
import { type Accumulation, asAccumulation } from "./folds.js";
import { captured, type Frame } from "./frame.js";
import { fused } from "./fusion.js";
import type { Specialiser } from "./specialise.js";

/** A loop that would need a recursion or a closure term is unrolled instead, up to this many elements. */
const MAX_UNROLLED = 400;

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
  return (
    fused(specialiser, source, { kind: expr.kind, captured: captured(expr, frame), body }) ??
    rollOrUnroll(graph, source, rolled, unrolled)
  );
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
    const hazard: Effect = {
      kind: "hazard",
      operation: graph.raw({ op: "sum", binder: element }, [source, term]),
      place: frame.site,
    };
    const sum = specialiser.perform({
      node: graph.sum(element, term),
      effect: fitsInt(sumBounds(source.summary, term.summary)) ? PURE : hazard,
    });
    return specialiser.primitive("add", [start, sum], frame.site);
  }

  function accumulatedOver(element: Binder): Result | undefined {
    const state = graph.binder(graph.nothing, ANY);
    const trial = specialiser.collectEffects(() => body(graph.variable(state), graph.variable(element)));
    const accumulation = asAccumulation(graph, state, trial.node, trial.effect);
    return accumulation && specialiser.collectEffects(() => accumulated(element, accumulation));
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
    step.source = graph.raw({ op: "steps", binder: step }, [source, start, node]);
    return {
      node: node === graph.nothing ? start : graph.strict({ op: "fold", binder: step }, [source, start, node]),
      effect: each(step, effect),
    };
  }

  return start === graph.nothing ? { node: start, effect: PURE } : rollOrUnroll(graph, source, rolled, unrolled);
}

/** Keeps the loop, unless unrolling it over a small known set avoids a recursion, wide states or the plain translation. */
function rollOrUnroll(
  graph: Graph,
  source: Node,
  rolled: () => Result,
  unrolled: (elements: readonly Node[]) => Result,
): Result {
  if (source === graph.nothing) return { node: source, effect: PURE };
  if (source.op !== "constant" || (source.value as SetValue).size > MAX_UNROLLED) return rolled();
  const values = (source.value as SetValue).elements;
  const elements = (count = values.length): Node[] => values.slice(0, count).map((value) => graph.constant(value));
  if (values.length <= 1) return unrolled(elements());

  const loop = unlessDeclined(rolled);
  if (!loop) return unrolled(elements());
  // A chain lists the states of a fold, and wide ones are too many.
  if (loop.node.op === "fold" && loop.node.args.some(holdsDigits))
    return unlessDeclined(() => unrolled(elements())) ?? loop;
  if (!recurs(loop) || recurs(unlessDeclined(() => unrolled(elements(2))))) return loop;
  const flat = unlessDeclined(() => unrolled(elements()));
  return flat && !recurs(flat) ? flat : loop;
}

const recurs = (result: Result | undefined): boolean => !result || targetsOf(result.effect).some(isRecursion);
