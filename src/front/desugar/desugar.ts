import { readsUnknowns } from "../../core/analysis.js";
import { constant, field, global, lambda, local, reference, variable } from "../../core/build.js";
import type { Expr, Goal, Program, Quantifier, Shown, Unknown } from "../../core/core.js";
import { rejectFailure } from "../../core/evaluate/check.js";
import { Evaluator } from "../../core/evaluate/evaluator.js";
import { tupleTag, type Value } from "../../core/value.js";
import { unique } from "../../support/collections.js";
import { type Component, reachable } from "../../support/graph.js";
import { at, defined } from "../../support/invariant.js";
import { reject } from "../../support/report/diagnostic.js";
import { Problems } from "../../support/report/problems.js";
import type { Place } from "../../support/report/source.js";
import { quoted } from "../../support/report/wording.js";
import type * as Surface from "../syntax/tree.js";
import { statementsOf, subexpressions } from "../syntax/tree.js";
import { isFunction } from "../types/recursion.js";
import type { Declaration } from "../types/resolve.js";
import { builtinsOf, namesDeclaredBy } from "../types/scopes.js";
import { tagOf } from "../types/tags.js";
import type { Typed } from "../types/typecheck.js";
import { holdsFunction } from "../types/unify.js";
import { builtin } from "./builtins.js";
import { ExpressionDesugarer, nameOf } from "./expressions.js";
import { matchOf } from "./patterns.js";
import { desugarUnknown, readerOf } from "./unknowns.js";

/** Each `given` is read when it is first needed, since reading it may take a known value of the model. */
export type ReadGiven = (knownValue: (name: string) => Value | undefined) => Value;

export type GivenValues = ReadonlyMap<Surface.Given, ReadGiven>;

export function desugar(typed: Typed, data: GivenValues): Program {
  const { desugarer, unknowns } = desugarDeclarations(typed, data);
  const written = statementsOf(typed.main.statements, "constraint", "minimize", "maximize");
  const quantifiers = written.flatMap(({ kind, value }) => (kind === "constraint" ? quantifiersIn(value, typed) : []));
  for (const { set, guard } of quantifiers)
    for (const part of guard ? [set, guard] : [set]) desugarer.recorded.set(part, undefined);

  const goals = written.map(
    ({ kind, isClaim, value, place }): Goal => ({
      kind: isClaim ? "claim" : kind,
      value: desugarer.expr(value),
      place,
    }),
  );
  const coreOf = (expr: Surface.Expr): Expr => defined(desugarer.recorded.get(expr));
  return {
    language: "fms",
    unknowns: [...unknowns.values()],
    goals,
    shown: shownNames(typed).map(
      (name): Shown => ({
        name: name.text,
        place: name.place,
        subject: unknowns.get(name) ?? defined(desugarer.coreOfName.get(name)),
      }),
    ),
    quantifiers: quantifiers.map(
      ({ place, set, guard }): Quantifier => ({ place, set: coreOf(set), guard: guard && coreOf(guard) }),
    ),
  };
}

interface Declared {
  readonly desugarer: ExpressionDesugarer;
  readonly unknowns: ReadonlyMap<Surface.Name, Unknown>;
}

/** Desugars every top-level declaration. */
export function desugarDeclarations(typed: Typed, data: GivenValues): Declared {
  const desugarer = new ExpressionDesugarer(typed);
  const unknowns = new Map<Surface.Name, Unknown>();

  function define(name: Surface.Name, place: Place | undefined, body: () => Expr, recursive = false): void {
    const traits = {
      place: place && desugarer.placeIfUserCode(place),
      isPrelude: !desugarer.placeIfUserCode(name.place),
      recursive,
      mayBeSet: desugarer.mayBeSet(name),
    };
    desugarer.coreOfName.set(name, reference(global(name.text, body, traits)));
  }

  function defineGroup({ members, cyclic }: Component<Surface.Definition>): void {
    const { pattern, value, place } = at(members, 0);
    const groupName = members
      .flatMap(namesDeclaredBy)
      .map(({ text }) => text)
      .join("_");
    if (cyclic && !members.every(isFunction)) {
      const sets = reference(global(`least_${groupName}`, () => desugarer.leastSets(members), { mayBeSet: false }));
      for (const [i, member] of members.entries())
        define(nameOf(member), member.place, () => field(sets, tupleTag(members.length), i));
    } else if (pattern.kind === "name") {
      for (const member of members)
        define(nameOf(member), member.place, () => desugarer.expr(member.value, nameOf(member).text), cyclic);
    } else {
      const whole = reference(global(groupName, () => desugarer.expr(value), { mayBeSet: false }));
      for (const [name, part] of matchOf(pattern, whole, typed).bindings) define(name, place, () => part);
    }
  }

  const defaults: [Surface.Given, Expr][] = [];
  const beingRead = new Set<Surface.Given>();

  function knownValue(text: string): Value | undefined {
    const declared = typed.main.statements.flatMap(namesDeclaredBy).find((name) => name.text === text);
    const meaning = declared && desugarer.coreOfName.get(declared);
    try {
      return meaning && !readsUnknowns(meaning) ? new Evaluator().evaluate(meaning) : undefined;
    } catch (thrown) {
      return rejectFailure(thrown);
    }
  }

  function defineGiven(given: Surface.Given): void {
    const read = data.get(given);
    if (read) {
      define(given.name, given.place, () => {
        if (beingRead.has(given))
          reject(`the data for ${quoted(given.name.text)} depends on that \`given\` itself`, given.place);
        beingRead.add(given);
        try {
          return constant(read(knownValue));
        } finally {
          beingRead.delete(given);
        }
      });
      return;
    }
    const body = desugarer.expr(defined(given.value), given.name.text);
    defaults.push([given, body]);
    define(given.name, given.place, () => body);
  }

  function defineDeclaration({ members, cyclic }: Component<Declaration>): void {
    const first = at(members, 0);
    if (first.kind === "definition") defineGroup({ members: statementsOf(members, "definition"), cyclic });
    else if (first.kind === "given") defineGiven(first);
    else {
      const unknown = desugarUnknown(first, typed, desugarer);
      unknowns.set(first.name, unknown);
      define(first.name, undefined, () => readerOf(unknown));
    }
  }

  for (const { name } of builtinsOf(typed.prelude)) define(name, undefined, () => builtin(name.text));
  for (const [name, { record, index }] of typed.fields) {
    const whole = variable("record", false);
    define(name, undefined, () => lambda([whole], field(local(whole), tagOf(record), index), name.text));
  }
  typed.groups.forEach(defineDeclaration);
  // Data is checked even if nothing uses it. Each reader has its own limit on errors.
  const problems = new Problems(Infinity);
  for (const { name } of data.keys()) problems.attempt(() => readsUnknowns(defined(desugarer.coreOfName.get(name))));
  problems.settle();
  for (const [{ name, value }, body] of defaults) {
    if (readsUnknowns(body)) reject(`${quoted(name.text)} is input, so it cannot depend on an unknown`, value?.place);
  }
  return { desugarer, unknowns };
}

export function shownNames({ main, groups, referents, types }: Typed): Surface.Name[] {
  const shows = statementsOf(main.statements, "show");
  if (shows.length > 0) return unique(shows.flatMap(({ names }) => names).map((name) => defined(referents.get(name))));
  const result = main.statements
    .flatMap(namesDeclaredBy)
    .filter((name) => name.text === "result" && !holdsFunction(defined(types.get(name))));
  const everywhere = groups.flatMap(({ members }) => statementsOf(members, "unknown"));
  return unique([...[...statementsOf(main.statements, "unknown"), ...everywhere].map(({ name }) => name), ...result]);
}

interface WrittenQuantifier {
  readonly place: Place;
  readonly set: Surface.Expr;
  readonly guard?: Surface.Expr;
}

const GUARD_OPERATORS = { "!": "=>", forall: "=>", "?": "&", exists: "&" } as const;

function quantifiersIn(constraint: Surface.Expr, { callOf }: Typed): WrittenQuantifier[] {
  return [...reachable([constraint], subexpressions)].flatMap((expr) =>
    Object.entries(GUARD_OPERATORS).flatMap(([name, operator]) => {
      const [set, predicate] = callOf(expr, name) ?? [];
      if (!set || !predicate) return [];
      const body = predicate.kind === "lambda" ? predicate.body : undefined;
      return {
        place: set.place,
        set,
        guard: body?.kind === "binary" && body.operator === operator ? body.left : undefined,
      };
    }),
  );
}
