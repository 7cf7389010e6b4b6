import { remember, unique } from "../support/collections.js";
import { type Place, positionOf, textOf } from "../support/report/source.js";
import { printable, shortened } from "../support/report/wording.js";
import {
  definedBy,
  isAtom,
  type Literal,
  literalsOf,
  mirrored,
  partsOf,
  type Rule,
  type Shown,
  signatureOf,
  termsOf,
} from "./rules.js";
import { CONS, isHidden, NIL, namesIn, SET, type Term } from "./terms.js";

type Spelling = (variable: string) => string;

/** Prints lowered rules in the language of clingo. */
export function printProgram(rules: readonly Rule[], shown: readonly Shown[]): string {
  const lines = ["% Answer sets may differ in atoms that are not shown. Run clingo with --project."];
  let previous: Place | undefined;
  for (const rule of rules) {
    const { place } = rule;
    if (rule.body.length > 0 && place !== previous) {
      const origin = `${place.source.file}:${positionOf(place).line}: ${textOf(place).replace(/\s+/g, " ")}`;
      lines.push("", `% ${printable(shortened(origin, 110))}`);
      previous = place;
    }
    lines.push(printRule(rule));
  }
  const derived = new Set(rules.flatMap(definedBy).map(signatureOf));
  const listed = shown.filter(({ atom }) => derived.has(signatureOf(atom)));
  const underived = unique(partsOf(rules.flatMap(literalsOf)).filter(isAtom).map(signatureOf)).filter(
    (name) => !derived.has(name),
  );
  return [
    ...lines,
    "",
    ...underived.map((name) => `#defined ${name}.`),
    "#show.",
    ...unique(listed.map(printShown)),
    "",
  ].join("\n");
}

function printShown({ atom, as }: Shown): string {
  const names = namesIn(atom.args);
  if (!as && atom.args.every(({ kind }) => kind === "variable") && unique(names).length === names.length)
    return `#show ${signatureOf(atom)}.`;
  const spell = spellingFor([...names, ...names]);
  return `#show ${printLiteral({ ...atom, name: as ?? atom.name }, spell)} : ${printLiteral(atom, spell)}.`;
}

function spellingFor(occurrences: readonly string[]): Spelling {
  const numbers = new Map<string, number>();
  return (name) => {
    if (!isHidden(name)) return name;
    return occurrences.indexOf(name) === occurrences.lastIndexOf(name)
      ? "_"
      : `_V${remember(numbers, name, () => numbers.size + 1)}`;
  };
}

function printRule(rule: Rule): string {
  const spell = spellingFor(namesIn(termsOf(literalsOf(rule))));
  const body = unique(rule.body.map((literal) => printLiteral(literal, spell))).join(", ");
  const [first] = rule.head;
  if (first?.kind === "tuple") {
    const [weight, level, ...rest] = first.args.map((term) => printTerm(term, spell));
    return `:~ ${body || "#true"}. [${[`${weight}@${level}`, ...rest]}]`;
  }
  const head = rule.head.map((literal) => printLiteral(literal, spell)).join(" | ");
  return `${[head || "#false", ...(body ? [body] : [])].join(" :- ").replace(/^#false :-/, ":-")}.`;
}

function printLiteral(literal: Literal, spell: Spelling): string {
  const { name } = literal;
  const sign = literal.negated ? "not " : "";
  if (literal.kind === "aggregate") {
    const elements = literal.elements.map(({ head, condition }) =>
      [[head], condition]
        .filter((parts) => parts.length > 0)
        .map((parts) => parts.map((part) => printLiteral(part, spell)).join(", "))
        .join(" : "),
    );
    const limits = literal.bounds.map(({ name: relation, args }) => [
      relation,
      ...args.map((term) => printTerm(term, spell)),
    ]);
    const [relation, limit] = (limits.length > 1 && limits.shift()) || [];
    return `${sign}${[...(relation ? [limit, mirrored(relation)] : []), `${name}{ ${elements.join("; ")} }`, ...limits.flat()].join(" ")}`;
  }
  const args = literal.args.map((term) => printTerm(term, spell));
  if (literal.kind === "comparison") return `${sign}${args.join(` ${name} `)}`;
  return literal.kind === "tuple" ? args.join(",") : `${sign}${name}${args.length > 0 ? `(${args})` : ""}`;
}

function printTerm(term: Term, spell: Spelling, isOperand = false): string {
  if (term.kind === "variable") return spell(term.name);
  if (term.kind === "string") return term.text;
  if (term.kind === "number") return isOperand && term.value < 0 ? `(${term.value})` : String(term.value);
  const { kind, name } = term;
  const args = term.args.map((arg) => printTerm(arg, spell, kind === "operation"));
  if (name === NIL || name === CONS || name === SET) return `(${args}${name === SET ? "," : ""})`;
  if (kind !== "operation") return args.length > 0 ? `${name}(${args})` : name;
  const text = name === "abs" ? `|${args}|` : name === "negate" ? `-${args}` : args.join(name === "mod" ? "\\" : name);
  return isOperand || name === "abs" ? `(${text})` : text;
}
