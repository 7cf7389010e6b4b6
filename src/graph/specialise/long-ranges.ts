import { evaluatedFor, whereDefined } from "../definedness.js";
import { rebound } from "../distinct.js";
import { PURE } from "../effects.js";
import { asFilter } from "../filters.js";
import type { Graph } from "../graph.js";
import { type Binder, type Node, withOuterBinders } from "../node.js";
import { asTestOf, type Ends, endsOf, isLong, joinsLongRanges, rangePassing } from "../ranges.js";
import { sizeOf } from "../summary.js";
import { Breakpoints } from "./breakpoints.js";
import type { Result } from "./calls.js";
import { Decline, unlessDeclined } from "./decline.js";
import { isBuiltOfDigits, type Loop, throughMembers, unlessListed } from "./fusion.js";
import type { Specialiser } from "./specialise.js";

// People write "at each second of the day" as a loop over all of them. A quantifier needs to look only where its
// condition may turn false, and a comprehension only within the bounds that it tests for.
//
//     ! {0..86400} \t -> atMost 2 tasks \u -> start u <= t & t < end u      is tested at 0 and at each `start u`.

/** A breakpoint costs more than a known value. For this many of them, the range has to be `maxLoop` long. */
const POINTS_PER_LOOP = 250;

/** The loop's body for a variable that ranges over the whole range, and what has a value there in any case. */
interface Trial extends Result {
  readonly binder: Binder;
  readonly evaluated: ReadonlySet<Node>;
}

/** The loop without a list of the members of its set. Absent if the set is better listed. */
export function unlisted(specialiser: Specialiser, set: Node, loop: Loop): Result | undefined {
  const { graph } = specialiser;
  function overRange(range: Node): Node | undefined {
    const result = shortened(specialiser, range, loop);
    if (!result && !range.known && isLong(graph, range) && !isBuiltOfDigits(set))
      throw new Decline("a range has to be listed");
    return result && specialiser.perform(result);
  }
  return isBuiltOfDigits(set) || joinsLongRanges(graph, set)
    ? unlessListed(specialiser, () => throughMembers(specialiser, set, { ...loop, overRange }))
    : shortened(specialiser, set, loop);
}

/** Absent unless the source is a long range, and the loop can leave most of it out. */
function shortened(specialiser: Specialiser, source: Node, loop: Loop): Result | undefined {
  const { binders, graph } = specialiser;
  const ends = endsOf(graph, source);
  if (!ends || !isLong(graph, source)) return undefined;
  return unlessDeclined(() => {
    const trial = binders.over(source, loop.captured, (binder) => ({
      ...specialiser.collectEffects(() => loop.body(graph.variable(binder))),
      binder,
      evaluated: evaluatedFor([source, ...loop.captured]),
    }));
    if (source.known && trial.node.known) return undefined;
    const node = (): Node => (loop.kind === "forall" ? atBreakpoints : clipped)(specialiser, ends, trial, loop);
    const result = specialiser.collectEffects(node);
    graph.rewrites.add(loop.kind === "forall" ? "breakpoints" : "clipped range");
    if (source.known && loop.kind === "forall")
      specialiser.shortened.push({ length: sizeOf(source.summary), depth: binders.depth });
    return result;
  });
}

/** Runs the loop over those of the candidates that lie in the range. */
function among(specialiser: Specialiser, candidates: Node, { low, high }: Ends, { kind, captured, body }: Loop): Node {
  const { graph } = specialiser;
  const neutral = kind === "forall" ? graph.true : graph.empty;
  function guarded(element: Node): Node {
    const isWithin = graph.and(graph.primitive("atMost", low, element), graph.primitive("atMost", element, high));
    return specialiser.branch(isWithin, (holds) => (holds ? body(element) : neutral));
  }
  return throughMembers(specialiser, candidates, { kind, captured: [...captured, low, high], body: guarded });
}

function atBreakpoints(specialiser: Specialiser, ends: Ends, trial: Trial, loop: Loop): Node {
  const { graph } = specialiser;
  const { source } = trial.binder;
  const { points, binders } = new Breakpoints(graph, trial.binder, trial);
  const all = graph.union([
    graph.primitive("set", ends.low),
    ...Array.from(points, (point) => valuesOf(point, binders, trial, graph)),
  ]);
  if (sizeOf(source.summary) <= (graph.widths.maxLoop * sizeOf(all.summary)) / POINTS_PER_LOOP)
    throw new Decline("the breakpoints are too many");
  return among(specialiser, all, ends, loop);
}

/** The set of the point's values, over the inner loops that it mentions. Values to spare do no harm. */
function valuesOf(point: Node, inner: ReadonlySet<Binder>, { binder: variable, evaluated }: Trial, graph: Graph): Node {
  function ifDefined(part: Node, set: Node | undefined): Node {
    const condition = whereDefined(graph, part, evaluated);
    if (!condition || !set || part.free.includes(variable)) throw new Decline("a breakpoint may have no value");
    return graph.if(condition, set, graph.empty);
  }
  function over(set: Node, binder: Binder): Node {
    if (!set.free.includes(binder)) return set;
    const unfiltered = asFilter(binder.source)?.binder.source;
    if (!unfiltered) return ifDefined(binder.source, graph.gather(binder, set));
    const wider = graph.binder(unfiltered);
    const renamed = rebound(graph, set, binder, wider);
    return ifDefined(unfiltered, renamed && graph.gather(wider, renamed));
  }
  const set = withOuterBinders(point.free)
    .filter((binder) => inner.has(binder))
    .reduceRight(over, ifDefined(point, graph.primitive("set", point)));
  if (set.free.some((binder) => inner.has(binder))) throw new Decline("a breakpoint depends on a filter's variable");
  return set;
}

/** `intersection {a..b} {c..d}` is a range again. With a small set in place of `{c..d}`, the loop runs over that. */
function clipped(specialiser: Specialiser, ends: Ends, { binder, node, effect, evaluated }: Trial, loop: Loop): Node {
  const { graph } = specialiser;
  const tests = asFilter(graph.raw({ op: "gather", binder }, [binder.source, node]))?.tests.flatMap(conjuncts);
  if (!tests || effect !== PURE) throw new Decline("the comprehension is more than a filter");
  const direct = tests
    .flatMap((test) => asTestOf(graph.variable(binder), test) ?? [])
    .filter(({ other }) => !other.free.includes(binder) && whereDefined(graph, other, evaluated) === graph.true);

  const range = direct.length === tests.length ? rangePassing(graph, ends, direct) : undefined;
  if (range) return range;
  const smaller = direct.find(
    ({ op, holds, other }) => op === "member" && holds && sizeOf(other.summary) < sizeOf(binder.source.summary),
  );
  if (!smaller) throw new Decline("the filter may keep any element");
  return among(specialiser, smaller.other, ends, loop);
}

const conjuncts = (node: Node): Node[] => (node.op === "and" ? node.args.flatMap(conjuncts) : [node]);
