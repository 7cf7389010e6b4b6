import { remember, unique } from "../support/collections.js";
import { at } from "../support/invariant.js";
import { type Place, positionOf, textOf } from "../support/report/source.js";
import { printable } from "../support/report/wording.js";
import { harden } from "./integers/harden.js";
import { MAX_INTERVAL_END } from "./integers/intervals.js";
import type { AspProgram } from "./program.js";
import type { Output } from "./representations/draft.js";
import { needingDeclaration } from "./rules/defined.js";
import {
  atom,
  atomsIn,
  type Body,
  comparison,
  definedBy,
  type Element,
  headTerms,
  type Literal,
  mapTerms,
  outerVariables,
  type Predicate,
  premisesOf,
  type Row,
  type Rule,
} from "./rules/rules.js";
import { collectStrings, Names, Symbols } from "./rules/symbols.js";
import { ANY, fresh, substitute, type Term, type Variable } from "./rules/terms.js";

/** A program's text, and what it takes to read its answer sets. */
export interface AspText {
  readonly text: string;
  readonly program: AspProgram;
  /** By the names that the predicates have in the text. */
  readonly outputs: ReadonlyMap<string, Output>;
  readonly symbols: Symbols;
  nameOf(predicate: Predicate): string;
}

const WIDTH = 110;
const MAX_QUOTED_LINES = 12;
const OPERATORS = { add: "+", subtract: "-", multiply: "*", divide: "/", remainder: "\\" } as const;

export function printAsp(program: AspProgram): AspText {
  const { outputs, ordersConstructors, preamble, projects = false } = program;
  const rules = harden(program.rules);
  const used = unique(rules.flatMap((rule) => atomsIn(premisesOf(rule)).map(({ predicate }) => predicate)));
  const symbols = new Symbols(stringsIn(rules, used), ordersConstructors);
  const names = new Names("constant");
  const predicateNames = new Map<Predicate, string>();
  const nameOf = (predicate: Predicate): string =>
    remember(predicateNames, predicate, () => names.claim(predicate.name));
  const derived = new Set(rules.map(definedBy));
  const shown = [...outputs.keys()].filter((predicate) => derived.has(predicate));
  // The names that the paper or the model chose are handed out first.
  for (const predicate of [...(preamble ? used.filter((predicate) => !outputs.has(predicate)) : []), ...shown])
    nameOf(predicate);
  const facts = used.flatMap((predicate) => factsOf(predicate, nameOf, symbols));

  const statements = new Map<Place | undefined, string[]>(program.statements?.map((place) => [place, []]));
  // Variables are named in order of appearance, so rules that are the same read the same.
  const printed = new Set<string>();
  for (const rule of rules) {
    const line = new RulePrinter(symbols, nameOf).rule(rule);
    if (!printed.has(line)) remember(statements, rule.origin, () => []).push(line);
    printed.add(line);
  }
  const sections = [
    projects ? ["% Run with --project, to get one answer set for each solution."] : [],
    rules.some(({ head }) => head.kind === "prefer")
      ? ["% Run with --heuristic=Domain, to find a first solution sooner."]
      : [],
    ...[...statements]
      .sort(([a], [b]) => inSourceOrder(a, b))
      .map(([origin, lines]) => [
        ...quotation(origin),
        ...(lines.length > 0 ? lines : ["% This needs no rule of its own."]),
      ]),
    facts.length > 0 ? ["% Known values", ...facts] : [],
    preamble
      ? [preamble]
      : needingDeclaration(rules).map((predicate) => `#defined ${nameOf(predicate)}/${predicate.arity}.`),
    shown.length > 0 ? shown.map((predicate) => `#show ${nameOf(predicate)}/${predicate.arity}.`) : ["#show."],
  ];
  return {
    text: `${sections
      .filter(({ length }) => length > 0)
      .map((lines) => lines.join("\n"))
      .join("\n\n")}\n`,
    outputs: new Map([...outputs].map(([predicate, output]) => [nameOf(predicate), output])),
    program,
    symbols,
    nameOf,
  };
}

function inSourceOrder(a: Place | undefined, b: Place | undefined): number {
  if (!a || !b) return Number(!a) - Number(!b);
  return a.source === b.source ? a.start - b.start : a.source.file < b.source.file ? -1 : 1;
}

function quotation(origin: Place | undefined): string[] {
  if (!origin) return ["% From the prelude"];
  const lines = textOf(origin).split(/\r?\n/);
  const [first, ...rest] = [...lines.slice(0, MAX_QUOTED_LINES), ...(lines.length > MAX_QUOTED_LINES ? ["…"] : [])].map(
    (line) => (line.length > 2 * WIDTH ? `${line.slice(0, 2 * WIDTH).toWellFormed()}…` : line),
  );
  return [`${origin.source.file}:${positionOf(origin).line}: ${first}`, ...rest].map(
    (line) => `% ${printable(line.replaceAll("\t", "  "))}`,
  );
}

function stringsIn(rules: readonly Rule[], predicates: readonly Predicate[]): Set<string> {
  const strings = new Set<string>();
  function visit(term: Term): Term {
    if (term.kind === "value") collectStrings(term.value, strings);
    else if (term.kind !== "variable") term.args.forEach(visit);
    return term;
  }
  for (const rule of rules) {
    headTerms(rule.head).forEach(visit);
    for (const literal of premisesOf(rule)) mapTerms(literal, visit);
  }
  for (const { facts = [] } of predicates)
    for (const row of facts) for (const value of row) collectStrings(value, strings);
  return strings;
}

/** Several facts share a line, and a run of last arguments is an interval. */
function factsOf(predicate: Predicate, nameOf: (predicate: Predicate) => string, symbols: Symbols): string[] {
  const runs: { prefix: string; first: string; last: unknown; length: number }[] = [];
  let [above, prefix]: [Row, string] = [[], ""];
  for (const row of predicate.facts ?? []) {
    const leading = row.slice(0, -1);
    if (leading.some((value, i) => value !== above[i]))
      prefix = leading.map((value) => `${symbols.spell(value)},`).join("");
    above = row;
    const [first, run] = [row.length > 0 ? symbols.spell(at(row, -1)) : "", runs.at(-1)];
    if (
      run?.prefix === prefix &&
      typeof run.last === "number" &&
      row.at(-1) === run.last + 1 &&
      run.last < MAX_INTERVAL_END
    )
      Object.assign(run, { last: run.last + 1, length: run.length + 1 });
    else runs.push({ prefix, first, last: row.at(-1), length: 1 });
  }
  const lines: string[] = [];
  for (const { prefix, first, last, length } of runs) {
    const args = length > 2 ? [`${first}..${last}`] : length === 2 ? [first, String(last)] : [first];
    for (const fact of args.map((arg) => `${nameOf(predicate)}${arg && `(${prefix}${arg})`}.`)) {
      if (lines.length > 0 && at(lines, -1).length + fact.length < WIDTH) lines[lines.length - 1] += ` ${fact}`;
      else lines.push(fact);
    }
  }
  return lines;
}

class RulePrinter {
  private readonly names = new Names("variable");
  private readonly variables = new Map<Variable, string>();
  private globals: ReadonlySet<Variable> = new Set();

  constructor(
    private readonly symbols: Symbols,
    private readonly nameOf: (predicate: Predicate) => string,
  ) {}

  rule({ head, body }: Rule): string {
    this.globals = new Set(outerVariables(body));
    const premises = this.body(body);
    const follows = (separator: string, text: string): string => text && `${separator}${text}`;
    switch (head.kind) {
      case "define":
        return `${this.literal(head.atom)}${follows(" :- ", premises)}.`;
      case "forbid":
        return `:- ${premises || "#true"}.`;
      case "choose": {
        const choice = `{ ${this.literal(head.atom)}${follows(" : ", this.body(head.condition))} }`;
        return `${head.exactlyOne ? `1 ${choice} 1` : choice}${follows(" :- ", premises)}.`;
      }
      case "minimize": {
        const [weight, ...key] = head.terms.map((term) => this.term(term));
        return `#minimize { ${[`${weight}@${head.priority}`, ...key].join(",")}${follows(" : ", premises)} }.`;
      }
      case "prefer": {
        const preferred = this.literal(atom(head.predicate, head.terms.slice(1)));
        return `#heuristic ${preferred}${follows(" : ", premises)}. [${this.term(at(head.terms, 0))},level]`;
      }
      case "edge":
        return `#edge (${this.terms(head.terms)})${follows(" : ", premises)}.`;
    }
  }

  private body(body: Body): string {
    return body.map((literal) => this.literal(literal)).join(", ");
  }

  private literal(literal: Literal): string {
    switch (literal.kind) {
      case "atom":
        return `${literal.negated ? "not " : ""}${this.nameOf(literal.predicate)}${literal.args.length > 0 ? `(${this.terms(literal.args)})` : ""}`;
      case "compare":
        return `${this.term(literal.left)} ${literal.relation} ${this.term(literal.right)}`;
      case "range":
        return `${this.term(literal.term)} = ${this.term(literal.low)}..${this.term(literal.high)}`;
      case "unmarked":
        return `${this.term(literal.term)} < ${this.symbols.applied(literal.marker, [["#inf"]]).join("")}`;
      case "aggregate": {
        const elements = literal.elements.map((element) => this.element(element)).join("; ");
        return `#${literal.operation} { ${elements} } ${literal.relation} ${this.term(literal.bound)}`;
      }
    }
  }

  /** Clingo warns of a global variable in a tuple, so it gets a local copy. */
  private element({ terms, condition }: Element): string {
    const copies = new Map<Variable, Variable>();
    const local = terms.map((term) =>
      substitute(term, (variable) =>
        this.globals.has(variable) ? remember(copies, variable, () => fresh(variable.name)) : variable,
      ),
    );
    const literals = this.body([
      ...condition,
      ...[...copies].map(([variable, copy]) => comparison(copy, "=", variable)),
    ]);
    return literals ? `${this.terms(local)} : ${literals}` : this.terms(local);
  }

  private terms(terms: readonly Term[]): string {
    return terms.map((term) => this.term(term)).join(",");
  }

  private term(term: Term): string {
    switch (term.kind) {
      case "value":
        return this.symbols.spell(term.value);
      case "variable":
        return term === ANY ? "_" : remember(this.variables, term, () => this.names.claim(term.name ?? "X"));
      case "function":
        return this.symbols
          .applied(
            term.tag,
            term.args.map((arg) => [this.term(arg)]),
          )
          .join("");
      case "arithmetic": {
        const isSum = (part: Term): boolean =>
          part.kind === "arithmetic" && (part.operator === "add" || part.operator === "subtract");
        const [left, right] = term.args.map((arg, i) => {
          const text = this.term(arg);
          const binds =
            arg.kind !== "arithmetic" || (i === 0 ? isSum(term) || !isSum(arg) : isSum(term) && !isSum(arg));
          return binds && !(i === 1 && text.startsWith("-")) ? text : `(${text})`;
        });
        return `${term.operator === "subtract" && left === "0" ? "" : left}${OPERATORS[term.operator]}${right}`;
      }
    }
  }
}
