import { termsLibrary } from "../generated/dialects.js";
import { once, times } from "../support/collections.js";
import { at } from "../support/invariant.js";
import { BUILTINS } from "./builtins.js";
import { inContexts } from "./contexts.js";
import { demandDriven } from "./magic.js";
import { readDlv } from "./parse-dlv.js";
import { atom, comparison, derivation, isAtom, literalsOf, mapTerms, partsOf, type Rule, rewritten } from "./rules.js";
import { type Statement, statementsOf } from "./statements.js";
import { fresh, SET } from "./terms.js";

const SYMBOLS: Readonly<Record<string, string>> = { set: SET, least: "#inf", greatest: "#sup" };
/** The built-ins that are not functions. `prelude/terms.dlv` defines their negations in full. */
const RELATIONS = ["member", "subList", "subSet", "select"];

const library = once((): Rule[] => {
  const source = { file: "the built-ins", text: termsLibrary };
  const place = { source, start: 0, end: 0 };
  const written = statementsOf(readDlv<Statement[]>(source, "Program"), "rule").map(({ rule }) =>
    mapTerms(rule, (term) => (term.kind === "symbol" ? { ...term, name: SYMBOLS[term.name] ?? term.name } : term)),
  );
  const otherValues = [...BUILTINS]
    .filter(([name]) => !RELATIONS.includes(name))
    .map(([name, { types }]) => {
      const [args, value] = [times(types.length, () => fresh(place)), fresh(place)];
      return derivation(atom(`not_${name}`, args, place), [
        atom(name, args.with(-1, value), place),
        comparison(value, "!=", at(args, -1)),
      ]);
    });
  return [...written, ...otherValues];
});

/**
 * Gives each use of a built-in its own copy of the rules. A shared copy would tie unrelated predicates into one
 * recursion.
 */
export function withBuiltins(rules: readonly Rule[]): Rule[] {
  let uses = 0;
  return rules.flatMap((rule) => {
    if (!partsOf(literalsOf(rule)).some(({ kind }) => kind === "builtin")) return rule;
    const added: Rule[] = [];
    const changed = inContexts(rule, (premise, context) => {
      if (premise.kind !== "builtin") return [premise];
      const use = ++uses;
      const privateName = (name: string): string => `_${name.replace(/^_/, "")}'${use}`;
      const goal = atom(`${premise.negated ? "not_" : ""}${premise.name}`, premise.args, premise.place);
      const { rules: copy, demand } = demandDriven(library(), goal, context.bound);
      added.push(
        context.rule({ head: { ...demand, name: privateName(demand.name) }, condition: [] }),
        ...copy.map((copied) => ({
          ...rewritten(copied, (part) => (isAtom(part) ? { ...part, name: privateName(part.name) } : part)),
          place: rule.place,
        })),
      );
      return [{ ...goal, name: privateName(goal.name) }];
    });
    return [changed, ...added];
  });
}
