import { objectivesOf, type Program } from "../core/core.js";
import type { Evaluator } from "../core/evaluate/evaluator.js";
import { statementsOf } from "../core/statements.js";
import { specialise } from "../graph/specialise/program.js";
import { exceed, type Warn } from "../support/report/diagnostic.js";
import { tabulate } from "./candidates/tabulate.js";
import { Attempt } from "./emit/attempt.js";
import { Builder } from "./emit/builder.js";
import { Translation } from "./emit/context.js";
import { type Part, restrictToPart } from "./emit/parts.js";
import { PlainStatements } from "./plain/statements.js";
import type { AspProgram, Predicate, Rule } from "./rules/rules.js";
import { simplify, withoutDeadRules, withoutUnused } from "./rules/simplify.js";
import { valueTerm } from "./rules/terms.js";

export interface TranslateOptions {
  /** Compute the shown values in ASP too. */
  readonly withShown?: boolean;
  /** How much further than needed to follow a recursion whose results grow round a cycle. */
  readonly patience?: number;
  readonly part?: Part;
  /** Keep the rules for the domain of each unknown. */
  readonly withDomains?: boolean;
  /** List the candidates of each recursive set, to see that they come to an end. */
  readonly withRecursionsListed?: boolean;
  readonly warn?: Warn;
}

/** The paper's translation, in which clingo computes everything. */
export function translatePlain(program: Program, { withShown = false }: TranslateOptions = {}): AspProgram {
  const builder = new Builder();
  const plain = new PlainStatements(builder, false);
  for (const statement of statementsOf(program, withShown))
    builder.within(statement.place, () => plain.translate(statement));
  plain.finish();
  return assembled(withoutDeadRules(finishedRules(builder, program), [...builder.outputs.keys()]), builder, program);
}

/** A statement that the optimiser declines goes the paper's way, and the translation starts again. */
export function translateOptimised(
  program: Program,
  evaluator: Evaluator,
  { withShown = false, patience, part, withDomains, withRecursionsListed, warn }: TranslateOptions = {},
): AspProgram {
  const { graph, statements, forms } = specialise(program, evaluator, withShown);
  const specialised = new Map(forms);
  for (;;) {
    const builder = new Builder(patience);
    const translation = new Translation(builder, graph, objectivesOf(program).length > 0);
    const attempt = new Attempt(statements, specialised, translation, warn !== undefined);
    const declined = attempt.run();
    if (declined) specialised.delete(declined);
    else {
      const unknowns = withDomains
        ? new Map(program.unknowns.map((unknown) => [unknown, builder.atomsOf(unknown)]))
        : undefined;
      const kept = [...builder.outputs.keys(), ...Array.from(unknowns?.values() ?? [], ({ domain }) => domain)];
      if (withRecursionsListed) for (const predicate of builder.recursiveSets) builder.candidates.relation(predicate);
      if (warn) for (const warning of translation.warnings.values()) warn(warning);
      const rules = attempt.reviseChoices(finishedRules(builder, program, kept));
      const restrictions = part ? restrictToPart(part, program.unknowns, translation) : [];
      const simplified = simplify([...rules, ...restrictions], kept);
      return { ...assembled(simplified, builder, program), unknowns, encodings: [...graph.encodings] };
    }
  }
}

/** The paper's translation would ground for ever where results are still growing after this many rounds. */
const ENDLESS = 500;

export function requirePlainToEnd(program: Program, evaluator: Evaluator, { cutOff = [] }: AspProgram): void {
  for (const place of (cutOff.length > 0 && translateOptimised(program, evaluator, { patience: ENDLESS }).cutOff) ||
    []) {
    const hint =
      "for some values of the unknowns it needs its own value, and the grounder follows it for ever; the default translation stops it";
    exceed("the paper's translation cannot ground the recursion in this statement", place, { hint });
  }
}

function finishedRules(builder: Builder, program: Program, kept: Iterable<Predicate> = builder.outputs.keys()): Rule[] {
  // Clingo forgets an objective if grounding leaves nothing of it.
  for (const [i, { place }] of objectivesOf(program).toReversed().entries()) {
    builder.within(place, () => builder.add({ kind: "minimize", terms: [valueTerm(0)], priority: i + 1 }, []));
  }
  return tabulate(withoutUnused(builder.rules, kept), builder.candidates);
}

function assembled(rules: readonly Rule[], builder: Builder, { goals }: Program): AspProgram {
  const { outputs, ordersConstructors, projects, candidates } = builder;
  const cutOff = builder.rules.flatMap(({ head, origin }) =>
    head.kind === "define" && candidates.truncated.has(head.atom.predicate) ? [origin] : [],
  );
  return { rules, outputs, ordersConstructors, projects, statements: goals.map(({ place }) => place), cutOff };
}
