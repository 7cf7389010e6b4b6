import type { Circuit } from "../circuit/attempt.js";
import { type Goal, hasClaim, objectivesOf, type Program, type Unknown } from "../core/core.js";
import type { Evaluator } from "../core/evaluate/evaluator.js";
import { OverflowError } from "../core/primitives.js";
import { type Statement, statementsOf } from "../core/statements.js";
import { setOf } from "../core/value.js";
import { analyse } from "../graph/analyse/analyse.js";
import { declaredCounts } from "../graph/analyse/declared.js";
import type { Facts } from "../graph/analyse/facts.js";
import { ruledOutBy } from "../graph/analyse/partiality.js";
import { printGraph } from "../graph/print.js";
import { describePlan } from "../graph/represent/describe.js";
import { represent } from "../graph/represent/represent.js";
import { plainPlanOf } from "../graph/represent/unknowns.js";
import { type Forcing, planWidths } from "../graph/represent/widths.js";
import { type SpecialiseOptions, specialise } from "../graph/specialise/program.js";
import { exceed, type Warn } from "../support/report/diagnostic.js";
import type { Place } from "../support/report/source.js";
import { plural } from "../support/report/wording.js";
import { Candidates } from "./candidates/candidates.js";
import { tabulate } from "./candidates/tabulate.js";
import { type Division, divide, type ForcedCircuits } from "./division.js";
import { emit } from "./emit/emit.js";
import { emitGates } from "./gates.js";
import { withLightSums, withProvableSums } from "./integers/sums.js";
import { type Part, restrictToPart } from "./parts.js";
import { listedRangeOf } from "./plain/listed-ranges.js";
import { emitPcf } from "./plain/pcf.js";
import { PlainStatements } from "./plain/statements.js";
import type { AspProgram, RepresentedUnknown } from "./program.js";
import { Draft } from "./representations/draft.js";
import type { Representation } from "./representations/representation.js";
import { atomsIn, type Predicate, type Rule, zeroCost } from "./rules/rules.js";
import { simplify, withoutDeadRules, withoutUnused } from "./rules/simplify.js";
import { scratchProgram } from "./scratch.js";
import { withComputedSetsApart } from "./slots/computed-sets.js";
import type { Split } from "./slots/rewriting.js";
import { type SplitOptions, withSlots } from "./slots/split.js";

export interface TranslateOptions extends SpecialiseOptions, SplitOptions {
  /** How much further than needed to follow a recursion whose results grow round a cycle. */
  readonly extraRounds?: number;
  readonly part?: Part;
  /** Keep the rules for the domain of each unknown. */
  readonly withDomains?: boolean;
  /** Give digits to the shown integers that have many values, and keep the order literals of the unknowns. */
  readonly withRanges?: boolean;
  /** List the candidates of each recursive set, to see that they come to an end. */
  readonly withRecursionsListed?: boolean;
  readonly circuits?: ForcedCircuits;
  /** For tests. `maxTotal` is the most that the weights of one `#sum` may total. */
  readonly forcing?: Forcing & SplitOptions & { readonly maxTotal?: number; readonly circuits?: ForcedCircuits };
  readonly warn?: Warn;
}

const splitOf = (model: Program, evaluator: Evaluator, maxListed?: number): Split =>
  withComputedSetsApart(withSlots(model, evaluator, { maxListed }), evaluator);

/** A first graph shows which unknowns should have digits. If some should, it is built again. */
export function graphOf(program: Program, evaluator: Evaluator, options: TranslateOptions = {}): Division {
  const {
    circuit,
    rest,
    graph: first,
  } = divide(program, evaluator, options, options.circuits ?? options.forcing?.circuits);
  const widths = planWidths(first, scratchProgram, options.forcing, unknownsIn(circuit));
  return { circuit, rest, graph: widths ? specialise(rest, first.graph.calls, widths, options) : first };
}

const unknownsIn = (circuit: Circuit | undefined): Unknown[] =>
  circuit?.netlists.flatMap(({ inputs }) => inputs.map(([, { unknown }]) => unknown)) ?? [];

/** Specialise, analyse, represent, emit. */
export function translateOptimised(model: Program, evaluator: Evaluator, options: TranslateOptions = {}): AspProgram {
  const split = splitOf(model, evaluator, options.forcing?.maxListed ?? options.maxListed);
  const { program } = split;
  const { extraRounds, forcing, part, withDomains, withRanges, withRecursionsListed, warn } = options;
  const { circuit, graph } = graphOf(program, evaluator, options);
  const { facts, warnings } = analyse(graph, (facts) => scratchProgram(facts, extraRounds));
  const plan = represent(facts, withRanges);
  const draft = emit(facts, plan);
  emitGates(circuit?.netlists ?? [], draft);
  if (warn) for (const warning of warnings()) warn(warning);
  for (const [place, message] of circuit?.ruledOut ?? []) warn?.(ruledOutBy(message, place));

  const candidates = new Candidates(draft.builder.rulesFor, extraRounds);
  if (withRecursionsListed) for (const predicate of draft.recursiveSets) candidates.relation(predicate);
  const representations = program.unknowns.map(draft.representationOf);
  const kept = [
    ...draft.outputs.keys(),
    ...(withDomains ? representations.map(({ domain }) => domain) : []),
    ...(withRanges ? representations.flatMap(({ order }) => order?.predicate ?? []) : []),
    ...atomsIn([...draft.shownDigits.values()].flatMap(({ body }) => body)).map(({ predicate }) => predicate),
  ];
  const rules = [
    ...finished(draft, program, kept, candidates, forcing?.maxTotal),
    ...(part ? restrictToPart(part, representations, candidates) : []),
  ];
  return {
    ...assembled(simplify(rules, kept), draft, program, candidates),
    unknowns: withDomains
      ? new Map(
          [
            ...model.unknowns.filter((unknown) => !split.slotted.has(unknown)),
            ...[...split.slotted.values()].flatMap(({ parts }) => parts.unknowns),
          ].map((unknown) => [
            unknown,
            withKeys(draft.representationOf(split.counterpartOf(unknown)), facts, candidates),
          ]),
        )
      : undefined,
    split,
    orderings: draft.orderings,
    shownDigits: draft.shownDigits,
    encodings: [
      ...facts.graph.rewrites,
      ...draft.encodings,
      ...(circuit ? ["circuit" as const, ...circuit.techniques] : []),
      ...(split.slotted.size > 0 ? ["slots" as const] : []),
    ],
  };
}

/** The graph, with the plan that `translateOptimised` follows. */
export function printPlannedGraph(program: Program, evaluator: Evaluator): string {
  const { graph, circuit } = graphOf(splitOf(program, evaluator).program, evaluator);
  const { facts } = analyse(graph, scratchProgram);
  const notes = describePlan(facts, represent(facts));
  const circuitAt = (statement: Statement): string | undefined => {
    const netlist = circuit?.netlists.find(
      (each) => each.statement.place === statement.place && each.statement.kind === statement.kind,
    );
    return (
      netlist &&
      `a circuit of ${plural(netlist.size, "literal")}${circuit?.techniques.map((each) => `; ${each}`).join("")}`
    );
  };
  return printGraph(graph, notes, circuitAt);
}

/** The paper's translation, in which clingo computes everything but the known sets of structures to choose from. */
export function translatePlain(
  program: Program,
  evaluator: Evaluator,
  { withShown = false }: TranslateOptions = {},
): AspProgram {
  const draft = new Draft(program.unknowns, plainPlanOf);
  new PlainStatements(draft, false, (unknown) => listedRangeOf(unknown, evaluator)).translateAll(
    statementsOf(program, withShown),
  );
  const [candidates, kept] = [new Candidates(draft.builder.rulesFor), [...draft.outputs.keys()]];
  return assembled(withoutDeadRules(finished(draft, program, kept, candidates), kept), draft, program, candidates);
}

/** The paper's translation as it stands, with only `inter/2`, `domain/2` and `result/1`. */
export function translatePcf(program: Program, evaluator: Evaluator): AspProgram {
  const draft = new Draft(program.unknowns, () => ({ kind: "direct", isRecursive: false }));
  const preamble = emitPcf(program, evaluator, draft);
  return { rules: draft.builder.rules, outputs: draft.outputs, ordersConstructors: false, preamble };
}

/** If a recursion's results are still growing after this many rounds, the paper's translation would ground for ever. */
const ENDLESS = 500;

export function requirePlainToEnd(
  program: Program,
  evaluator: Evaluator,
  { cutOff = [], encodings }: AspProgram,
): void {
  if (cutOff.length === 0 && !encodings?.includes("cycle of calls")) return;
  for (const place of endlessRecursionsIn(program, evaluator)) {
    const hint =
      "for some values of the unknowns it needs its own value, and the grounder follows it for ever; the default translation stops it";
    exceed("the paper's translation cannot ground the recursion in this statement", place, { hint });
  }
}

function endlessRecursionsIn(program: Program, evaluator: Evaluator): readonly (Place | undefined)[] {
  // The Graph follows no recursion of a claim's, but it makes the same calls as a constraint.
  const goals = program.goals.map((goal): Goal => (goal.kind === "claim" ? { ...goal, kind: "constraint" } : goal));
  try {
    return (
      translateOptimised({ ...program, goals }, evaluator, { extraRounds: ENDLESS, circuits: "none" }).cutOff ?? []
    );
  } catch (thrown) {
    // The model itself was found to stay within Int, so only the rounds that no solution makes have left it.
    if (thrown instanceof OverflowError) return thrown.diagnostics.map(({ place }) => place);
    throw thrown;
  }
}

/** The steps that need the candidates of the complete rules: heavy sums get columns, and tables become facts. */
function finished(
  draft: Draft,
  program: Program,
  kept: readonly Predicate[],
  candidates: Candidates,
  maxTotal?: number,
): Rule[] {
  const zeros = objectivesOf(program)
    .toReversed()
    .map(({ place }, i) => zeroCost(i + 1, place));
  const used = withoutUnused([...draft.builder.rules, ...zeros], kept);
  const lighten = hasClaim(program) && draft.encodings.has("digits") ? withProvableSums : withLightSums;
  const light = used.flatMap((rule) => lighten(rule, candidates, maxTotal));
  if (light.some((rule, i) => rule !== used[i])) draft.encodings.add("sum in columns");
  return tabulate(light, candidates);
}

function assembled(rules: readonly Rule[], draft: Draft, { goals }: Program, { truncated }: Candidates): AspProgram {
  const { builder, outputs, ordersConstructors, projects } = draft;
  const cutOff = builder.rules.flatMap(({ head, origin }) =>
    head.kind === "define" && truncated.has(head.atom.predicate) ? [origin] : [],
  );
  return { rules, outputs, ordersConstructors, projects, statements: goals.map(({ place }) => place), cutOff };
}

function withKeys(representation: Representation, facts: Facts, candidates: Candidates): RepresentedUnknown {
  const { domain, unknown } = representation;
  return {
    representation,
    keys: () => setOf(candidates.atomsOf(domain).flat()).elements,
    candidateCountAt: declaredCounts(unknown, facts),
  };
}
