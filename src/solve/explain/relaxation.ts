import { printAsp } from "../../asp/print.js";
import type { AspProgram } from "../../asp/program.js";
import type { Representation } from "../../asp/representations/representation.js";
import { atom, definedBy, type Predicate, type Rule, zeroCost } from "../../asp/rules/rules.js";
import { withoutDeadRules } from "../../asp/rules/simplify.js";
import { fresh, valueTerm } from "../../asp/rules/terms.js";
import { withSlots } from "../../asp/slots/split.js";
import { translateOptimised } from "../../asp/translate.js";
import type { Goal, Program } from "../../core/core.js";
import type { Assignment } from "../../core/evaluate/assignment.js";
import type { Evaluator } from "../../core/evaluate/evaluator.js";
import { KnownCalls } from "../../graph/known-calls.js";
import { specialiseStateless } from "../../graph/specialise/program.js";
import { defined } from "../../support/invariant.js";
import { type Instance, instanceAt, type Piece } from "../instances/instance.js";
import { decoder } from "../search/decode.js";
import { problemOf } from "../search/problem.js";
import type { Answer } from "../session/question.js";
import type { Problem } from "../session/session.js";
import { type Relax, relaxed } from "./relaxed.js";

const MAX_SPLIT_RANGE = 10_000;

/**
 * A model in which each instance of a constraint can be switched off, as an ASP program with an input for each:
 *
 *     keep(K) :- enforced(0,K), domain_keep(K).
 *     #minimize { 1,0,K : domain_keep(K), not keep(K) }.
 */
export interface Relaxation {
  readonly program: Program;
  readonly instances: readonly Instance[];
  /** Its inputs switch the instances on, in the same order. */
  readonly problem: Problem;
  assignmentOf(answer: Answer): Assignment;
}

export interface Way {
  /** Statements are split into instances. */
  readonly splits: boolean;
  readonly overflowFails?: boolean;
  readonly only?: Relax;
}

export function relaxationOf(original: Program, evaluator: Evaluator, { overflowFails, ...way }: Way): Relaxation {
  evaluator.enter();
  const { program, pieces } = relaxed(original, { ...way, maxDepths: depthsOfLongLoops(original, evaluator) });
  const translated = translateOptimised(program, evaluator, { withDomains: true, overflowFails });
  const selectors = pieces.map((piece) => selectorIn(translated, piece, evaluator));
  const numbers = new Map<Predicate | undefined, number>(
    selectors.flatMap(({ representation }, i) => representation.shown.map((predicate) => [predicate, i] as const)),
  );

  const enforced: Predicate = { name: "enforced", arity: 2 };
  function followingInput(rule: Rule): Rule {
    const number = numbers.get(definedBy(rule));
    if (number === undefined || rule.head.kind !== "choose") return rule;
    const body = [atom(enforced, [valueTerm(number), ...rule.head.atom.args]), ...rule.body];
    return { ...rule, head: { kind: "define", atom: rule.head.atom }, body };
  }

  const live = withoutDeadRules([...translated.rules, ...costOfRepair(selectors)], [...translated.outputs.keys()]);
  const asp = printAsp({ ...translated, rules: live.map(followingInput), statements: [] });
  const inputs = new Map(
    selectors.flatMap(({ instances }, i) =>
      instances.map(
        (instance) => [instance, `${asp.nameOf(enforced)}(${i},${asp.symbols.spell(instance.key)})`] as const,
      ),
    ),
  );
  const decode = decoder(asp);
  return {
    program,
    instances: [...inputs.keys()],
    problem: { text: asp.text, optimises: true, decisions: problemOf(asp).decisions, inputs: [...inputs.values()] },
    assignmentOf: ({ atoms }) => decode(atoms).assignment,
  };
}

/** A rule for each second of a day stays one instance. With a switch for each second, none could be skipped. */
function depthsOfLongLoops(program: Program, evaluator: Evaluator): Map<Goal, number> {
  const { program: split } = withSlots(program, evaluator);
  const { forms } = specialiseStateless(split, new KnownCalls(evaluator), {});
  return new Map(
    [...forms].flatMap(([statement, { shortened = [] }]) => {
      const depths = shortened.filter(({ length }) => length > MAX_SPLIT_RANGE).map(({ depth }) => depth);
      const goal = statement.kind === "goal" ? program.goals[split.goals.indexOf(statement.goal)] : undefined;
      return goal && depths.length > 0 ? [[goal, Math.min(...depths)]] : [];
    }),
  );
}

/** The unknown that switches the instances of one piece. Its domain holds the keys of those that evaluation reaches. */
interface Selector {
  readonly representation: Representation;
  /** All that may be reached. */
  readonly instances: readonly Instance[];
}

function selectorIn({ unknowns }: AspProgram, piece: Piece, evaluator: Evaluator): Selector {
  const { representation, keys } = defined(unknowns?.get(piece.selector));
  return { representation, instances: keys().map((key) => instanceAt(piece, key, evaluator)) };
}

/** Each instance that is reached and switched off costs 1. */
function costOfRepair(selectors: readonly Selector[]): Rule[] {
  const key = fresh("K");
  const costs = selectors.map(
    ({ representation: { domain, equals, unknown } }, i): Rule => ({
      head: { kind: "minimize", terms: [valueTerm(1), valueTerm(i), key], priority: 1 },
      body: [atom(domain, [key]), ...equals(key, valueTerm(true), true)],
      origin: unknown.place,
    }),
  );
  return [...costs, zeroCost(1)];
}
