import { printAsp } from "../../asp/print.js";
import {
  type AspProgram,
  atom,
  definedBy,
  type Predicate,
  type Rule,
  type UnknownPredicates,
} from "../../asp/rules/rules.js";
import { withoutDeadRules } from "../../asp/rules/simplify.js";
import { fresh, valueTerm } from "../../asp/rules/terms.js";
import { translateOptimised } from "../../asp/translate.js";
import type { Program, Unknown } from "../../core/core.js";
import type { Assignment } from "../../core/evaluate/assignment.js";
import type { Evaluator } from "../../core/evaluate/evaluator.js";
import type { Value } from "../../core/value.js";
import { remember } from "../../support/collections.js";
import { at, defined } from "../../support/invariant.js";
import { Answers } from "../clingo/answers.js";
import type { Solver } from "../clingo/solver.js";
import { decoder } from "../search/decode.js";
import { type Instance, type Piece, relaxed } from "./instances.js";

/** Asks clingo which instances can hold together. The model is translated once, and only its selectors change. */
export class Oracle {
  readonly program: Program;
  readonly instances: readonly Instance[];
  private readonly asp: AspProgram;
  private readonly pieces: readonly Piece[];

  constructor(
    original: Program,
    evaluator: Evaluator,
    private readonly solver: Solver,
    splits: boolean,
  ) {
    ({ program: this.program, pieces: this.pieces } = relaxed(original, splits));
    evaluator.enter();
    this.asp = translateOptimised(this.program, evaluator, { withDomains: true });
    this.instances = this.pieces.flatMap((piece) =>
      this.atomsOf(piece.selector)
        .keys()
        .map((key) => ({ piece, key })),
    );
  }

  /** Up to `count` assignments under which just these instances have to hold. As facts, they leave the others unground. */
  async witnesses(instances: readonly Instance[], count = 1): Promise<Assignment[]> {
    const keys = new Map<Piece, Value[][]>();
    for (const { piece, key } of instances) remember(keys, piece, () => []).push([key]);
    const selectors = new Map(this.pieces.map((piece) => [this.atomsOf(piece.selector).chosen, piece]));
    const rules = this.asp.rules.flatMap((rule): Rule[] => {
      const piece = selectors.get(definedBy(rule) as Predicate);
      if (!piece || rule.head.kind !== "choose") return [rule];
      const kept = atom({ name: "kept", arity: 1, facts: keys.get(piece) ?? [] }, rule.head.atom.args);
      return [{ ...rule, head: { kind: "define", atom: rule.head.atom }, body: [kept, ...rule.body] }];
    });
    return (await this.solve(rules, [`--models=${count}`], false)).assignments;
  }

  /** An assignment that gives up as few instances as possible, if there is one, and whether that is proved. */
  async leastRepair(
    options: readonly string[] = [],
  ): Promise<{ readonly assignment?: Assignment; readonly isProved: boolean }> {
    const key = fresh("K");
    const costs = this.pieces.map(({ selector, place }, i): Rule => {
      const { chosen, domain } = this.atomsOf(selector);
      return {
        head: { kind: "minimize", terms: [valueTerm(1), valueTerm(i), key], priority: 1 },
        body: [atom(domain, [key]), atom(chosen, [key], true)],
        origin: place,
      };
    });
    const zero: Rule = { head: { kind: "minimize", terms: [valueTerm(0)], priority: 1 }, body: [], origin: undefined };
    const { assignments, exhausted } = await this.solve(
      [...this.asp.rules, ...costs, zero],
      ["--models=0", "--opt-strategy=usc", "--quiet=1", ...options],
      true,
    );
    return { assignment: assignments.length > 0 ? at(assignments, -1) : undefined, isProved: exhausted };
  }

  private atomsOf(unknown: Unknown): UnknownPredicates {
    return defined(this.asp.unknowns?.get(unknown));
  }

  private async solve(
    rules: readonly Rule[],
    options: readonly string[],
    optimises: boolean,
  ): Promise<{ assignments: Assignment[]; exhausted: boolean }> {
    const asp = printAsp({ ...this.asp, rules: withoutDeadRules(rules, [...this.asp.outputs.keys()]), statements: [] });
    const [answers, decode] = [new Answers(this.solver, asp.text, options, optimises), decoder(asp)];
    const assignments: Assignment[] = [];
    for await (const batch of answers) for (const { atoms } of batch) assignments.push(decode(atoms).assignment);
    return { assignments, exhausted: answers.exhausted };
  }
}
