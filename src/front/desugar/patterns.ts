import { constant, FALSE, field, ifThenElse, primitive, TRUE } from "../../core/build.js";
import type { Expr } from "../../core/core.js";
import { CONS, NIL, type Tag, tupleTag } from "../../core/value.js";
import { defined } from "../../support/invariant.js";
import type { Name, Pattern } from "../syntax/tree.js";
import { tagOf } from "../types/tags.js";
import type { Typed } from "../types/typecheck.js";

export interface Match {
  readonly test: Expr;
  readonly bindings: readonly (readonly [Name, Expr])[];
}

/** Compiles a pattern to a test and projections. Both repeat the subject, so it must be cheap and unable to fail. */
export function matchOf(root: Pattern, rootSubject: Expr, { constructors }: Typed): Match {
  const tests: Expr[] = [];
  const bindings: [Name, Expr][] = [];

  function open(tag: Tag, items: readonly Pattern[], subject: Expr): void {
    if (tag.siblings.length > 1) tests.push({ kind: "is", tag, of: subject });
    for (const [index, item] of items.entries()) visit(item, field(subject, tag, index));
  }

  function visit(pattern: Pattern, subject: Expr): void {
    if (pattern.kind === "name") bindings.push([pattern.name, subject]);
    if (pattern.kind === "literal") tests.push(primitive("equal", [subject, constant(pattern.value)]));
    if (pattern.kind === "tuple") open(tupleTag(pattern.items.length), pattern.items, subject);
    if (pattern.kind === "constructor") open(tagOf(defined(constructors.get(pattern.name))), pattern.items, subject);
    if (pattern.kind === "list") {
      const rest = pattern.items.reduce((list, item) => {
        open(CONS, [item], list);
        return field(list, CONS, 1);
      }, subject);
      if (pattern.rest) visit(pattern.rest, rest);
      else open(NIL, [], rest);
    }
  }

  visit(root, rootSubject);
  return {
    test: tests.reduceRight((rest, test) => (rest === TRUE ? test : ifThenElse(test, rest, FALSE)), TRUE),
    bindings,
  };
}
