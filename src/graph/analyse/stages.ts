import { OverflowError } from "../../core/primitives.js";
import { type Statement, statesClaim } from "../../core/statements.js";
import { once } from "../../support/collections.js";
import { reachable } from "../../support/graph.js";
import { type Effect, type EffectNodes, hasHazard, targetsOf } from "../effects.js";
import { isRecursion, type Recursion } from "../node.js";
import type { Form } from "../program.js";
import { boundsFrom } from "./bounds.js";
import type { Scratch, ScratchFor } from "./candidates.js";
import type { DefinitionFacts, Structure } from "./facts.js";
import { type Findings, HazardCheck } from "./hazards.js";
import { type Narrowing, narrow } from "./narrow.js";
import type { Partition } from "./structure.js";

// An overflow is no error under an assignment that some other constraint rejects. So hazards are judged within the
// bounds that follow from the constraints which have been cleared, and each that is cleared may help to clear more.

type Entry = readonly [Statement, Form];

export interface Cleared extends Findings {
  readonly recursions: DefinitionFacts["recursions"];
}

/** Reports an overflow that unknowns can cause, and makes every call that a solution can make. */
export function clearHazards({ structure, forms }: Partition, effects: EffectNodes, scratchFor: ScratchFor): Cleared {
  const findings: Findings = { callResults: new Map(), warnings: new Map() };
  const stageAfter = (cleared: readonly Entry[]): Stage =>
    new Stage(() => withinBounds(structure, cleared, findings, scratchFor), effects, findings, scratchFor);

  // The evaluator declares all unknowns before it tests any constraint.
  const declared = stageAfter([]);
  for (const entry of forms) if (entry[0].kind === "declare") declared.check(entry);

  let pending = [...forms].filter(([{ kind }, form]) => kind !== "declare" && isHazardous(form));
  for (;;) {
    const stage = stageAfter([...forms].filter(([statement]) => !pending.some(([other]) => other === statement)));
    const overflows = pending.flatMap((entry) => stage.overflowIn(entry).map((overflow) => ({ entry, overflow })));
    const [first] = overflows;
    if (first && overflows.length === pending.length) throw first.overflow;
    pending = overflows.map(({ entry }) => entry);
    if (first) continue;
    if (structure.plain.length > 0)
      (structure.plain.some(({ kind }) => kind === "declare") ? declared : stage).scratch().checkPlainArithmetic();
    return { ...findings, recursions: stage.derivedRecursions() };
  }
}

export const isHazardous = ({ effect }: Form): boolean =>
  hasHazard(effect) || recursionsCalledBy(effect).some((recursion) => hasHazard(recursion.effect));

function recursionsCalledBy(effect: Effect): Recursion[] {
  const calledBy = (caller: Effect): Recursion[] => targetsOf(caller).filter(isRecursion);
  return [...reachable(calledBy(effect), (recursion) => calledBy(recursion.effect))];
}

/** Propagates bounds through the constraints among these statements, whose calls have all been made. */
export function narrowedBy(
  statements: Iterable<Entry>,
  structure: Structure,
  { callResults }: Pick<Findings, "callResults">,
  scratchFor: ScratchFor,
): Narrowing {
  const { graph } = structure;
  const calls = graph.calls.withoutNewCalls();
  const facts = { ...structure, bounds: boundsFrom(graph, { callResults }), calls, recursions: new Map() };
  return narrow(
    new Map(statements),
    facts,
    once(() => scratchFor(withoutUnknowns(facts))),
  );
}

/** For a scratch program that is asked only about known values. */
export const withoutUnknowns = (facts: DefinitionFacts): DefinitionFacts => ({
  ...facts,
  declarations: new Map(),
  plain: [],
  definitions: [],
});

/** The facts with those bounds. They may make new calls. */
export function withinBounds(
  structure: Structure,
  cleared: readonly Entry[],
  findings: Pick<Findings, "callResults">,
  scratchFor: ScratchFor,
): DefinitionFacts {
  const { graph } = structure;
  const bounds = boundsFrom(graph, narrowedBy(cleared, structure, findings, scratchFor));
  return { ...structure, bounds, calls: graph.calls, recursions: new Map() };
}

/** Checks hazards within one set of bounds. Nothing is computed until there is a hazard. */
class Stage {
  private readonly facts: () => DefinitionFacts;
  private hazards: HazardCheck | undefined;
  private written: Scratch | undefined;

  constructor(
    facts: () => DefinitionFacts,
    private readonly effects: EffectNodes,
    private readonly findings: Findings,
    private readonly scratchFor: ScratchFor,
  ) {
    this.facts = once(facts);
  }

  scratch(): Scratch {
    this.written ??= this.scratchFor(this.facts());
    return this.written;
  }

  check([statement, form]: Entry): void {
    if (!isHazardous(form)) return;
    const { place } = statement;
    if (statesClaim(statement)) {
      // Its failures rule nothing out, so their warnings are dropped. It calls no recursion.
      const findings = { ...this.findings, warnings: new Map() };
      new HazardCheck(this.facts(), this.effects, findings).check(form.effect, () => this.scratch().start(place));
      return;
    }
    this.hazards ??= new HazardCheck(this.facts(), this.effects, this.findings);
    this.hazards.check(form.effect, () => this.scratch().start(place));
    for (const recursion of recursionsCalledBy(form.effect))
      this.hazards.check(recursion.effect, () => this.scratch().start(place, recursion));
  }

  overflowIn(entry: Entry): [OverflowError] | [] {
    try {
      this.check(entry);
      return [];
    } catch (thrown) {
      if (!(thrown instanceof OverflowError)) throw thrown;
      // What was left half done must not pass for checked.
      [this.hazards, this.written] = [undefined, undefined];
      return [thrown];
    }
  }

  derivedRecursions(): DefinitionFacts["recursions"] {
    return this.written?.derivedRecursions() ?? new Map();
  }
}
