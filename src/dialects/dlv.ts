import { times } from "../support/collections.js";
import { type Warn, warning } from "../support/report/diagnostic.js";
import { didYouMean, plural, quoted } from "../support/report/wording.js";
import type { Constants } from "./constants.js";
import type { Untyped } from "./lower.js";
import {
  atom,
  definedBy,
  derivation,
  isAtom,
  literalsOf,
  mapTerms,
  partsOf,
  type Rule,
  signatureOf,
  termsOf,
  withoutStrongNegation,
} from "./rules.js";
import { type IsInQuestion, questionTest, type Statement, statementsOf } from "./statements.js";
import { type ExpandedRule, expanded, UNIVERSE } from "./templates.js";
import { argsOf, fresh, isHidden, keyOf, NIL, number, operation, subterms } from "./terms.js";

const rulesOf = (expansions: readonly ExpandedRule[]): Rule[] => [
  ...expansions.map(({ rule }) => rule),
  ...expansions.flatMap(({ auxiliaries }) => auxiliaries),
];

/** A `.dlv` or `.dlt` program, without its templates. Assumptions and the query must follow the other rules. */
export function fromDlv(statements: readonly Statement[], constants: Constants, warn: Warn): Untyped {
  const written = statementsOf(statements, "rule").map(({ rule }) => rule);
  const isInQuestion = questionTest(statements);
  const expansions = expanded(written, statementsOf(statements, "template"));
  const rules = rulesOf(expansions).map((rule) => mapTerms(rule, constants.resolve));
  // Questions come last, so a copy of a template that the program also uses is among the program's auxiliaries.
  const inProgram = new Set(rulesOf(expansions.filter(({ rule }) => !isInQuestion(rule))).map(({ place }) => place));
  const forQuestions = new Set(rules.map(({ place }) => place).filter((place) => !inProgram.has(place)));
  warnOfUnderived(rules, warn);
  const derived = new Map(rules.flatMap(definedBy).map((head) => [signatureOf(head), head]));
  return {
    rules: [
      ...rules,
      ...universeOf(rules, constants.maxint, (part) => isInQuestion(part) || forQuestions.has(part.place)),
    ],
    forQuestions,
    shown: [...derived.values()]
      .filter(({ name }) => !isHidden(withoutStrongNegation(name)))
      .map(({ name, args, place }) => ({
        atom: atom(
          name,
          times(args.length, () => fresh(place)),
          place,
        ),
      })),
    unsafeHint: "a variable must occur in a positive atom of the body, or get its value from an equation or a built-in",
  };
}

/** Facts for `UNIVERSE`, if any rule uses it: the constants of the program, and the integers up to `#maxint`. */
function universeOf(rules: readonly Rule[], maxint: number | undefined, isInQuestion: IsInQuestion): Rule[] {
  const parts = partsOf(rules.flatMap(literalsOf));
  const place = parts.find(({ name }) => name === UNIVERSE)?.place;
  if (!place) return [];
  const constants = subterms(termsOf(rules.filter((rule) => !isInQuestion(rule)).flatMap(literalsOf))).filter(
    (term) => term.kind !== "variable" && argsOf(term).length === 0 && keyOf(term) !== NIL && !isInQuestion(term),
  );
  const integers = maxint === undefined ? [] : [operation("..", [number(0, place), number(maxint, place)], place)];
  return [...new Map(constants.map((term) => [keyOf(term), term])).values(), ...integers].map((term) =>
    derivation(atom(UNIVERSE, [term], place)),
  );
}

function warnOfUnderived(rules: readonly Rule[], warn: Warn): void {
  const heads = rules.flatMap(definedBy);
  const seen = new Set(heads.map(signatureOf));
  for (const premise of partsOf(rules.flatMap(literalsOf)).filter(isAtom)) {
    const { name, args, place } = premise;
    // An underived `-p` is no mistake if `p` is derived: it only means that nothing is known to be false.
    if (
      seen.has(signatureOf(premise)) ||
      isHidden(withoutStrongNegation(name)) ||
      seen.has(withoutStrongNegation(signatureOf(premise)))
    )
      continue;
    seen.add(signatureOf(premise));
    const namesake = heads.find((head) => head.name === name);
    warn(
      warning(`no rule derives ${quoted(name)} with ${plural(args.length, "argument")}`, place, {
        hint: namesake
          ? `elsewhere it has ${namesake.args.length}`
          : didYouMean(name, new Set(heads.map((head) => head.name))),
      }),
    );
  }
}
