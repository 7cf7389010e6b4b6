import type {
  Candidate,
  Instance,
  KnownPath,
  Point,
  RecursionCandidates,
  Scratch,
} from "../graph/analyse/candidates.js";
import type { DefinitionFacts } from "../graph/analyse/facts.js";
import type { Guard } from "../graph/guards.js";
import type { Binder, Node, Recursion } from "../graph/node.js";
import { representRoughly } from "../graph/represent/represent.js";
import { MemoryError } from "../support/report/memory.js";
import type { Place } from "../support/report/source.js";
import { Candidates } from "./candidates/candidates.js";
import { checkArithmetic } from "./candidates/tabulate.js";
import type { Context } from "./emit/context.js";
import { emitDefinitions } from "./emit/emit.js";
import { callsOf, insideCall, resultsOf } from "./encodings/recursion.js";
import type { Body, Predicate } from "./rules/rules.js";
import { safePart } from "./rules/safety.js";
import type { Term } from "./rules/terms.js";

/** Answers analysis' questions about candidates, by running Datalog on rules of its own. */
export function scratchProgram(facts: DefinitionFacts, extraRounds?: number): Scratch {
  const emitter = emitDefinitions(facts, representRoughly(facts));
  const { builder } = emitter;
  const candidates = new Candidates(builder.rulesFor, extraRounds);
  const point = (place: Place | undefined, context: () => Context): Point =>
    new ScratchPoint(builder.within(place, context), place, candidates);

  function derived(recursion: Recursion): [Recursion, RecursionCandidates] {
    const rowsOf = (predicate: Predicate) => candidates.ifDerived(predicate) as readonly Candidate[] | undefined;
    return [recursion, { calls: rowsOf(callsOf(recursion, emitter)), results: rowsOf(resultsOf(recursion, emitter)) }];
  }

  return {
    start: (place, inside) => point(place, () => (inside ? insideCall(inside, emitter) : emitter.root)),
    scope: (place, binders) => point(place, () => emitter.scopeOf(binders)),
    instancesOf: (path, maxSteps) => instancesOf(path, emitter.root, maxSteps),
    checkPlainArithmetic: () => checkArithmetic(builder.rules, candidates),
    // Where results were cut off, the real program has to find that out for itself, to stop gringo there too.
    derivedRecursions: () =>
      new Map(
        facts.definitions.flatMap((definition) =>
          definition.kind === "results" && candidates.truncated.size === 0 ? [derived(definition.recursion)] : [],
        ),
      ),
  };
}

/** The body for a known path has no choice and no aggregate, so its candidates are exact. */
function instancesOf(path: KnownPath, root: Context, maxSteps: number): Instance[] | undefined {
  const { builder, each, knownTest } = root.emitter;
  const context = path.reduce<Context | undefined>(
    (outer, step) => outer && ("source" in step ? each(step, outer)[0] : knownTest(step.node, step.holds, outer)),
    root,
  );
  if (!context) return [];
  const terms = context.termsOf(path.filter((step) => "source" in step));
  try {
    return new Candidates(builder.rulesFor, 0, maxSteps).sample(
      terms,
      context.body,
      Number.POSITIVE_INFINITY,
      undefined,
    ) as Instance[];
  } catch (thrown) {
    if (thrown instanceof MemoryError) return undefined;
    throw thrown;
  }
}

/** A point of evaluation is a rule body that holds there. */
class ScratchPoint implements Point {
  constructor(
    private readonly context: Context,
    private readonly place: Place | undefined,
    private readonly candidates: Candidates,
  ) {}

  get isUnconditional(): boolean {
    return this.context.body.length === 0;
  }

  decides(node: Node): boolean {
    return this.context.decides(node);
  }

  inside(binder: Binder): Point | undefined {
    const [inner] = this.written((context) => context.emitter.each(binder, context));
    return inner && this.next(() => inner);
  }

  passing({ node, holds }: Guard): Point {
    return this.next((context) => context.emitter.test(node, holds, context));
  }

  assuming({ node, holds }: Guard, rest: Node, maxShared?: number): Point {
    return this.next((context) => context.emitter.assume(node, holds, rest, context, maxShared));
  }

  joining(nodes: readonly Node[]): Point {
    return this.next((context) => context.emitter.joining(nodes, context));
  }

  isReachable(): boolean {
    const known = this.context.body.filter(
      (literal) =>
        literal.kind !== "aggregate" && (literal.kind !== "atom" || literal.predicate.facts || literal.predicate.table),
    );
    return this.candidates.sample([], safePart(known), 1, this.place).length > 0;
  }

  forEach(nodes: readonly Node[], found: (row: Candidate) => void): void {
    this.candidates.forEach(...this.query(nodes), (row) => found(row as Candidate), this.place);
  }

  sample(nodes: readonly Node[], count: number): readonly Candidate[] {
    return this.candidates.sample(...this.query(nodes), count, this.place) as Candidate[];
  }

  private query(nodes: readonly Node[]): [Term[], Body] {
    return this.written((start) => {
      let context = start;
      const terms = nodes.map((node) => {
        const found = context.emitter.value(node, context);
        context = found.context;
        return found.term;
      });
      return [terms, context.body];
    });
  }

  private next(step: (context: Context) => Context): Point {
    return new ScratchPoint(this.written(step), this.place, this.candidates);
  }

  private written<T>(write: (context: Context) => T): T {
    return this.context.builder.within(this.place, () => write(this.context));
  }
}
