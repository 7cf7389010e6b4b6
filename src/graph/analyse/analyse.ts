import { statesClaim } from "../../core/statements.js";
import { once, remember } from "../../support/collections.js";
import { reachable } from "../../support/graph.js";
import type { Diagnostic } from "../../support/report/diagnostic.js";
import type { Place } from "../../support/report/source.js";
import { EffectNodes } from "../effects.js";
import { type Part, partsOf } from "../parts.js";
import type { GraphProgram } from "../program.js";
import { boundsFrom } from "./bounds.js";
import type { CandidatePoints, Scratch, ScratchFor } from "./candidates.js";
import type { AnalysedStatement, DefinitionFacts, Facts } from "./facts.js";
import { partialOperations } from "./partiality.js";
import { clearHazards, isHazardous, narrowedBy, withinBounds } from "./stages.js";
import { type Partition, partition } from "./structure.js";

export interface Analysis {
  readonly facts: Facts;
  /** Finding these takes a look at the candidates, so it waits until they are asked for. */
  warnings(): Diagnostic[];
}

/** Finds all that later passes need to know of a program, and reports the overflows that unknowns can cause. */
export function analyse(program: GraphProgram, scratchFor: ScratchFor): Analysis {
  const { graph } = program;
  const effects = new EffectNodes(graph);
  const partitioned = partition(program, effects);
  const { structure, forms, recursions } = partitioned;

  const { callResults, warnings, recursions: derived } = clearHazards(partitioned, effects, scratchFor);
  const { remainders, contradiction, ...evidence } = narrowedBy(forms, structure, { callResults }, scratchFor);
  const narrowed: DefinitionFacts = {
    ...structure,
    bounds: boundsFrom(graph, { callResults, ...evidence }),
    calls: graph.calls.withoutNewCalls(),
    recursions: derived,
  };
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
    [...forms].flatMap(([statement, { effect, effectInSolutions }]) =>
      effectInSolutions && !contradiction && !statesClaim(statement)
        ? partialOperations(effect, () => candidates.start(statement.place))
        : [],
    );
  return {
    facts: Object.freeze({ ...narrowed, optimised, candidates, contradiction }),
    warnings: () => [...new Map([...warnings.values(), ...partial()].map((found) => [found.place, found])).values()],
  };
}

/** The bounds that are to be had before any hazard is checked. They are enough to tell which integers are wide. */
export function analyseRoughly(program: GraphProgram, scratchFor: ScratchFor): DefinitionFacts {
  const { structure, forms } = partition(program, new EffectNodes(program.graph));
  const safe = [...forms].filter(([, form]) => !isHazardous(form));
  const facts = withinBounds(structure, safe, { callResults: new Map() }, scratchFor);
  return { ...facts, calls: program.graph.calls.withoutNewCalls() };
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
