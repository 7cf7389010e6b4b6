import { once, remember } from "../../support/collections.js";
import { reachable } from "../../support/graph.js";
import type { Diagnostic } from "../../support/report/diagnostic.js";
import type { Place } from "../../support/report/source.js";
import { EffectNodes } from "../effects.js";
import { type Part, partsOf } from "../parts.js";
import type { GraphProgram } from "../program.js";
import { boundsFrom } from "./bounds.js";
import type { CandidatePoints, Scratch } from "./candidates.js";
import type { AnalysedStatement, DefinitionFacts, Facts } from "./facts.js";
import { HazardCheck } from "./hazards.js";
import { narrow } from "./narrow.js";
import { partialOperations } from "./partiality.js";
import { type Partition, partition } from "./structure.js";

export interface Analysis {
  readonly facts: Facts;
  /** Finding these takes a look at the candidates, so it waits until they are asked for. */
  warnings(): Diagnostic[];
}

/** Finds all that later passes need to know of a program, and reports the overflows that unknowns can cause. */
export function analyse(program: GraphProgram, scratchFor: (facts: DefinitionFacts) => Scratch): Analysis {
  const { graph } = program;
  const effects = new EffectNodes(graph);
  const partitioned = partition(program, effects);
  const { structure, forms, recursions } = partitioned;

  // Hazards are judged by the declared ranges. Checking them makes every call that a solution can make.
  const declared = { ...structure, bounds: boundsFrom(graph), calls: graph.calls, recursions: new Map() };
  const { callResults, warnings, derived } = checkHazards(partitioned, effects, () => scratchFor(declared));
  const checked: DefinitionFacts = {
    ...structure,
    bounds: boundsFrom(graph, { callResults }),
    calls: graph.calls.withoutNewCalls(),
    recursions: derived,
  };

  const ofKnownValues = once(() => scratchFor({ ...checked, declarations: new Map(), plain: [], definitions: [] }));
  const { remainders, contradiction, ...evidence } = narrow(forms, checked, ofKnownValues);
  const narrowed: DefinitionFacts = { ...checked, bounds: boundsFrom(graph, { callResults, ...evidence }) };
  const candidates = candidatesIn(
    once(() => scratchFor(narrowed)),
    partitioned,
  );

  const optimised = Array.from(forms, ([statement, { node, effectInSolutions }]): AnalysedStatement => {
    const failures = [
      ...(effectInSolutions ? [{ node: effects.fails(effectInSolutions) }] : []),
      ...(recursions.get(statement) ?? []).map((inside) => ({ node: effects.fails(inside.effect), inside })),
    ];
    return { statement, node: remainders.get(statement) ?? node, failures };
  });

  const partial = (): Diagnostic[] =>
    [...forms].flatMap(([{ place }, { effect, effectInSolutions }]) =>
      effectInSolutions && !contradiction ? partialOperations(effect, () => candidates.start(place)) : [],
    );
  return {
    facts: Object.freeze({ ...narrowed, optimised, candidates, contradiction }),
    warnings: () => [...new Map([...warnings.values(), ...partial()].map((found) => [found.place, found])).values()],
  };
}

function checkHazards({ structure, forms, recursions }: Partition, effects: EffectNodes, newScratch: () => Scratch) {
  let scratch: Scratch | undefined;
  const check = new HazardCheck(structure.graph, effects);
  const written = (): Scratch => {
    scratch ??= newScratch();
    return scratch;
  };
  for (const [statement, { effect }] of forms) {
    check.check(effect, () => written().start(statement.place));
    for (const recursion of recursions.get(statement) ?? [])
      check.check(recursion.effect, () => written().start(statement.place, recursion));
  }
  if (structure.plain.length > 0) written().checkPlainArithmetic();
  const { callResults, warnings } = check;
  return { callResults, warnings, derived: scratch?.derivedRecursions() ?? new Map() };
}

function candidatesIn(scratch: () => Scratch, { forms }: Partition): CandidatePoints {
  const places = once(() => {
    const first = new Map<Part, Place>();
    for (const [{ place }, { node, effect }] of forms) {
      const unseen = (part: Part): Part[] => partsOf(part).filter((inner) => !first.has(inner));
      for (const part of reachable([node, effect], unseen)) remember(first, part, () => place);
    }
    return first;
  });
  return {
    start: (place, inside) => scratch().start(place, inside),
    around: (node) => scratch().scope(places().get(node), node.free),
  };
}
