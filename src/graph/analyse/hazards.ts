import { Failure, isPartialOperationFailure } from "../../core/primitives.js";
import { remember } from "../../support/collections.js";
import type { Diagnostic } from "../../support/report/diagnostic.js";
import type { Place } from "../../support/report/source.js";
import { type Effect, type EffectNodes, type Hazard, hasHazard, isCondition, type Path } from "../effects.js";
import type { Node } from "../node.js";
import { readsIn } from "../reads.js";
import { hull, includes, join, type Summary, summariseValue } from "../summary.js";
import type { Point } from "./candidates.js";
import type { DefinitionFacts } from "./facts.js";
import { intervalUnder } from "./intervals.js";
import { OverflowCheck } from "./overflows.js";
import { ruledOutBy } from "./partiality.js";
import { forEachRow, type Site, siteOf, withWideJoined } from "./sites.js";

/** An effect that more paths than this lead to is checked under their known conditions alone. */
const MAX_PATHS = 16;
/** The most earlier steps of a sequence whose success a path takes into account. */
const MAX_EARLIER_STEPS = 16;

/** What checks of hazards have found out on the way. */
export interface Findings {
  /** For each call that the evaluator makes, a summary of its results. */
  readonly callResults: Map<Node, Summary>;
  readonly warnings: Map<Place | undefined, Diagnostic>;
}

/** Visits each operation that cheap bounds could not clear. It makes each call, and reports an overflow. */
export class HazardCheck {
  private readonly paths = new Map<Effect, Set<string>>();
  private readonly overflows: OverflowCheck;

  constructor(
    private readonly facts: DefinitionFacts,
    private readonly effects: EffectNodes,
    private readonly findings: Findings,
  ) {
    this.overflows = new OverflowCheck(facts);
  }

  check(effect: Effect, start: () => Point, fullPath: Path = []): void {
    if (!hasHazard(effect)) return;
    const seen = remember(this.paths, effect, () => new Set<string>());
    const path = seen.size < MAX_PATHS ? fullPath : fullPath.filter((step) => !isCondition(step) || step.known);
    const signature = path.map(({ id }) => id).join();
    if (seen.has(signature)) return;
    seen.add(signature);

    if (effect.kind === "hazard") {
      const site = siteOf(effect.operation, path, start());
      if (site && effect.operation.op === "call") this.makeCalls(effect, site, fullPath);
      else if (site) this.overflows.check(effect, site);
    } else if (effect.kind === "when") this.check(effect.inner, start, [...path, effect.condition]);
    else if (effect.kind === "each") this.check(effect.inner, start, [...path, effect.binder]);
    else if (effect.kind === "sequence") {
      let sofar = path;
      for (const step of effect.steps) {
        this.check(step, start, sofar);
        const succeeds = this.effects.succeeds(step);
        if (succeeds !== this.facts.graph.true && sofar.length < path.length + MAX_EARLIER_STEPS)
          sofar = [...sofar, succeeds];
      }
    }
  }

  private makeCalls({ operation, place }: Hazard, site: Site, path: Path): void {
    const { bounds, graph } = this.facts;
    const { callResults, warnings } = this.findings;
    const point = withWideJoined(operation, site);
    // With one read and every condition taken into account, each candidate is a call that some assignment makes.
    const isCertain =
      readsIn(operation).length === 1 &&
      !operation.args.some(({ readsDigits }) => readsDigits) &&
      path.every((step) => !isCondition(step) || point.decides(step));
    const limits = operation.args.map((arg) => (arg.readsDigits ? intervalUnder(arg, site.guards, bounds) : undefined));
    forEachRow(operation.args, point, (call) => {
      if (limits.some((limit, i) => limit && !includes(limit, hull(call[i] as number)))) return;
      const outcome = graph.calls.outcome(call, place);
      if ("value" in outcome) {
        const summary = summariseValue(outcome.value);
        callResults.set(operation, join(callResults.get(operation) ?? summary, summary));
        return;
      }
      if (!(outcome.problem instanceof Failure)) throw outcome.problem;
      const { message, place: where } = outcome.problem;
      if (isCertain && isPartialOperationFailure(outcome.problem))
        remember(warnings, where, () => ruledOutBy(message, where));
    });
  }
}
