import { remember } from "../../support/collections.js";
import { defined } from "../../support/invariant.js";
import { reject } from "../../support/report/diagnostic.js";
import { Problems } from "../../support/report/problems.js";
import { positionOf, textOf } from "../../support/report/source.js";
import { quoted } from "../../support/report/wording.js";
import { unboundIn } from "../binding.js";
import type { Constants } from "../constants.js";
import { flattened } from "../flatten.js";
import type { Untyped } from "../lower.js";
import {
  atom,
  definedBy,
  derivation,
  globalVariablesOf,
  mapElements,
  mapTerms,
  outerParts,
  type Part,
  type Rule,
  renamed,
  rewritten,
  type Shown,
  termsOf,
  withoutStrongNegation,
} from "../rules.js";
import { type Statement, type StatementOf, statementsOf, type Type } from "../statements.js";
import { fresh, isGround, isHidden, keyOf, namesIn, substituted, symbol, unified, type Variable } from "../terms.js";
import { checkTypes, type Declarations, declarationsOf } from "./declarations.js";
import { Domains } from "./domains.js";
import { infer, withFreshVariables } from "./infer.js";
import { type AnnotatedTyping, type Instance, instancesOf, OPEN, withOpenDefaults } from "./instantiate.js";

/**
 * Monomorphises a program. A polymorphic predicate becomes one predicate for each of its types, and a function becomes
 * a predicate whose last argument is the result.
 */
export function fromTyped(statements: readonly Statement[], constants: Constants): Untyped {
  const declarations = withFunctionsAsPredicates(declarationsOf(statements));
  const equations = statementsOf(statements, "equation");
  const [typings, problems] = [[] as AnnotatedTyping[], new Problems()];
  const typed = (rule: Rule, uses: readonly Type[] = []): void => {
    for (const use of uses) checkUse(use, declarations);
    typings.push({ ...infer(mapTerms(rule, constants.resolve), declarations), uses });
  };
  for (const equation of equations) problems.attempt(() => typed(ruleFor(equation, equations, declarations)));
  for (const { rule, uses } of statementsOf(statements, "rule")) problems.attempt(() => typed(rule, uses));
  problems.settle();

  const [domains, indices, shown] = [new Domains(declarations), new Map<string, number>(), new Map<string, Shown>()];
  function monomorphic({ typing, types }: Instance): Rule {
    const heads = definedBy(typing.rule);
    return rewritten(typing.rule, (part) => {
      const shape = typing.shapes.get(part);
      const key = shape && keyOf(substituted(shape, types));
      const name = key
        ? renamed(part.name, (plain) => `_${plain}_${remember(indices, key, () => indices.size + 1)}`)
        : part.name;
      if (heads.includes(part) && !isHidden(withoutStrongNegation(part.name)))
        shown.set(name, {
          atom: atom(
            name,
            part.args.map(({ place }) => fresh(place)),
            part.place,
          ),
          as: key && part.name,
        });
      return { ...part, name };
    });
  }
  const rules: Rule[] = [];
  for (const instance of instancesOf(typings))
    problems.attempt(() =>
      rules.push(rangingOverTypes(withoutFunctions(monomorphic(instance), declarations), instance, domains)),
    );
  problems.settle();
  return {
    rules: [...rules, ...domains.rules],
    shown: [...shown.values()],
    unsafeHint:
      "its type has no end, so it must occur in a positive atom of the body, or get its value from an equation or a built-in",
  };
}

const graphOf = (name: string): string => `_${name}'`;

function withFunctionsAsPredicates(declarations: Declarations): Declarations {
  const functions = [...declarations.operators.values()].filter(({ isConstructor }) => !isConstructor);
  const graphs = functions.map(({ shape: { name, args, place }, result }) =>
    symbol(graphOf(name), [...args, result], place),
  );
  return {
    ...declarations,
    predicates: new Map([...declarations.predicates, ...graphs.map((graph) => [graph.name, graph] as const)]),
  };
}

function ruleFor(
  equation: StatementOf<"equation">,
  all: readonly StatementOf<"equation">[],
  { operators }: Declarations,
): Rule {
  const { call, value, place } = equation;
  if (operators.get(call.name)?.isConstructor !== false)
    reject(`${quoted(call.name)} is not declared with \`func\``, call.place);
  const first = all.find(
    (other) => other.call.name === call.name && unified(withFreshVariables([other.call])[0] as Type, call, new Map()),
  );
  if (first && first !== equation)
    reject(`${quoted(textOf(call.place))} is defined already, in line ${positionOf(first.place).line}`, call.place);
  return derivation(atom(graphOf(call.name), [...call.args, value], place));
}

function checkUse(use: Type, { predicates, types }: Declarations): void {
  const declared = use.kind === "symbol" ? predicates.get(use.name) : undefined;
  if (!declared || use.kind !== "symbol" || !isGround(use) || !unified(declared, use, new Map()))
    reject("`@with` takes a declared predicate, with a type for each argument that fits its declaration", use.place);
  checkTypes(use.args, types);
}

function withoutFunctions(rule: Rule, { operators }: Declarations): Rule {
  return mapTerms(rule, (term, add) => {
    if (term.kind !== "symbol" || operators.get(term.name)?.isConstructor !== false) return term;
    const result = fresh(term.place);
    add(atom(graphOf(term.name), [...term.args, result], term.place));
    return result;
  });
}

/** A variable that the body does not bind ranges over its type. */
function rangingOverTypes(rule: Rule, { typing, types }: Instance, domains: Domains): Rule {
  const typeOf = ({ name }: Variable): Type | undefined => {
    const type = typing.variables.get(name);
    return type && withOpenDefaults(substituted(type, types));
  };
  const [flat, unbound] = [flattened(rule), [] as Variable[]];
  const assigned = namesIn(termsOf(outerParts(flat.body).filter(({ kind, name }) => kind === "bound" && name === "=")));
  // Pick one variable at a time, since each may bind others. Integers come last, and an aggregate's result is never
  // picked.
  for (;;) {
    const open = unboundIn(flat, new Set(unbound.map(({ name }) => name))).flatMap((variable) => {
      const type = typeOf(variable);
      const canRange = type && !assigned.includes(variable.name) && (keyOf(type) === OPEN || domains.isFinite(type));
      return canRange ? { variable, isInteger: keyOf(type) === "#int" } : [];
    });
    const next = open.find(({ isInteger }) => !isInteger) ?? open[0];
    if (!next) break;
    unbound.push(next.variable);
  }
  const undecided = unbound.find((variable) => keyOf(defined(typeOf(variable))) === OPEN);
  if (undecided) {
    reject(
      `the type of ${quoted(textOf(undecided.place))} is left open, so there is nothing for it to range over`,
      undecided.place,
      {
        hint: "name the types before the rule that needs this one, as in `@with p(#int):`",
      },
    );
  }
  const memberships = (isHere: (name: string) => boolean): Part[] =>
    unbound
      .filter(({ name }) => isHere(name))
      .map((variable) => domains.membership(variable, defined(typeOf(variable))));
  const globals = globalVariablesOf(rule);
  const inner = mapElements(rule, ({ head, condition }) => {
    const own = namesIn(termsOf([head, ...condition]));
    return { head, condition: [...condition, ...memberships((name) => own.includes(name) && !globals.has(name))] };
  });
  return { ...inner, body: [...inner.body, ...memberships((name) => globals.has(name))] };
}
