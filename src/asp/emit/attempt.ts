import type { Statement } from "../../core/statements.js";
import { type Recursion, unlessDeclined } from "../../graph/node.js";
import type { Specialised } from "../../graph/specialise/program.js";
import { zip } from "../../support/collections.js";
import { checkArithmetic } from "../candidates/tabulate.js";
import { PlainStatements } from "../plain/statements.js";
import type { Rule } from "../rules/rules.js";
import { noteBounds } from "./bounds.js";
import { asSwitch, declaredOptions, isRevisable, revisedChoice } from "./choices.js";
import { type Clause, clausesForbidding } from "./clauses.js";
import { forbid } from "./constraints.js";
import type { Translation } from "./context.js";
import { minimise } from "./objectives.js";
import { partialOperations } from "./partiality.js";
import { OptimisedStatements } from "./statements.js";

/** One try at translating a program. Each pass goes over all statements, since the next relies on what it finds. */
export class Attempt {
  private readonly optimised: OptimisedStatements;
  private readonly recursions = new Map<Statement, readonly Recursion[]>();
  private readonly clauses = new Map<Statement, readonly Clause[]>();

  constructor(
    private readonly statements: readonly Statement[],
    private readonly specialised: ReadonlyMap<Statement, Specialised>,
    private readonly translation: Translation,
    private readonly warns: boolean,
  ) {
    this.optimised = new OptimisedStatements(translation);
  }

  /** Returns the statement that could not be translated, if any. */
  run(): Statement | undefined {
    return this.extendDomains() ?? this.checkHazards() ?? this.learnBounds() ?? this.addRules();
  }

  /** Takes the finished rules. */
  reviseChoices(rules: readonly Rule[]): readonly Rule[] {
    const { translation } = this;
    const declarations = [...this.specialised.values()].flatMap(({ declaration }) => declaration ?? []);
    const revised = declarations.filter((declaration) => isRevisable(declaration, translation));
    const switched = declarations.reduce(
      (so, declaration) => (revised.includes(declaration) ? so : asSwitch(so, declaration, translation)),
      rules,
    );
    const options = revised.map((declaration) => declaredOptions(declaration, translation));
    translation.differences.propagate();
    return zip(revised, options).reduce(
      (so, [declaration, declared]) => revisedChoice(so, declaration, declared, translation),
      switched,
    );
  }

  /** After this, the candidates of every atom can be asked for. */
  private extendDomains(): Statement | undefined {
    const { builder, graph } = this.translation;
    let plain: PlainStatements | undefined;
    graph.calls.complete = false;
    const declined = this.pass(
      (statement, { declaration, effect, assumed }) => {
        if (declaration) this.optimised.declare(declaration);
        this.recursions.set(statement, this.optimised.demand(effect, assumed));
      },
      (statement) => {
        graph.encodings.add("plain fallback");
        plain ??= new PlainStatements(builder, true);
        plain.translate(statement);
      },
    );
    plain?.finish();
    builder.settle();
    return declined;
  }

  private checkHazards(): Statement | undefined {
    const { builder, graph, summaries } = this.translation;
    const declined = this.pass((statement, { effect }) =>
      this.optimised.checkHazards(effect, this.recursions.get(statement) ?? []),
    );
    if (!declined) checkArithmetic(builder.rules, builder.candidates);
    graph.calls.complete = true;
    summaries.complete();
    return declined;
  }

  private learnBounds(): Statement | undefined {
    const { root, differences } = this.translation;
    return this.pass((statement, { node }) => {
      if (statement.kind !== "goal" || statement.goal.kind !== "constraint") return;
      this.clauses.set(
        statement,
        clausesForbidding({ node, holds: false }, root).filter((clause) => !noteBounds(clause, differences)),
      );
    });
  }

  private addRules(): Statement | undefined {
    return this.pass((statement, { node, effect, assumed }) => {
      const { root, warnings } = this.translation;
      for (const warning of this.warns && assumed ? partialOperations(effect, root) : [])
        warnings.set(warning.place, warning);
      this.optimised.forbidFailures(assumed, this.recursions.get(statement) ?? []);
      if (statement.kind === "show") this.optimised.show(statement.name, node);
      if (statement.kind !== "goal") return;
      if (statement.goal.kind === "constraint") this.clauses.get(statement)?.forEach(forbid);
      else minimise(node, statement.goal.kind === "maximize" ? -1 : 1, statement.priority, this.translation.root);
    });
  }

  private pass(
    visit: (statement: Statement, form: Specialised) => void,
    otherwise?: (statement: Statement) => void,
  ): Statement | undefined {
    const succeeds = (statement: Statement): true => {
      const form = this.specialised.get(statement);
      this.translation.builder.within(statement.place, () => (form ? visit(statement, form) : otherwise?.(statement)));
      return true;
    };
    return this.statements.find((statement) => !unlessDeclined(() => succeeds(statement)));
  }
}
