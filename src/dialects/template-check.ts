import { zip } from "../support/collections.js";
import { defined } from "../support/invariant.js";
import { reject } from "../support/report/diagnostic.js";
import { Problems } from "../support/report/problems.js";
import { didYouMean, plural, quoted } from "../support/report/wording.js";
import {
  definedBy,
  isAtom,
  isComparison,
  literalsOf,
  type Part,
  partsOf,
  type Rule,
  withoutStrongNegation,
} from "./rules.js";
import type { StatementOf } from "./statements.js";

type Template = StatementOf<"template">;
type Templates = ReadonlyMap<string, Template>;

const partsIn = (rules: readonly Rule[]): Part[] => partsOf(rules.flatMap(literalsOf));
const usesIn = (rules: readonly Rule[]): Part[] => partsIn(rules).filter(({ kind }) => kind === "template");

/** The templates by name, after a check that their expansion is well formed and ends. */
export function checkedTemplates(definitions: readonly Template[], rules: readonly Rule[]): Templates {
  const [templates, problems] = [new Map<string, Template>(), new Problems()];
  for (const template of definitions) {
    if (templates.has(template.name)) reject(`the template ${quoted(template.name)} is defined twice`, template.place);
    templates.set(template.name, template);
    problems.attempt(() => checkDefinition(template));
  }
  for (const use of usesIn([...rules, ...definitions.flatMap((template) => template.rules)]))
    problems.attempt(() => checkUse(use, templates));
  problems.settle();
  const finished = new Set<Template>();
  for (const template of definitions) refuseRecursion([template], templates, finished);
  return templates;
}

function checkDefinition({ name, arity, formals, rules, place }: Template): void {
  const heads = rules.flatMap(definedBy);
  if (!heads.some((head) => head.name === name))
    reject(`no rule of the template ${quoted(name)} has ${quoted(name)} in its head`, place);
  const written = heads.find((head) => formals.has(withoutStrongNegation(head.name)));
  if (written) reject(`${quoted(written.name)} is handed to the template, which cannot add to it`, written.place);
  const arities = new Map([...formals, [name, arity]]);
  const occurrences = partsIn(rules).flatMap((part) => [
    ...(isAtom(part) ? [{ ...part, count: part.args.length }] : []),
    ...(part.actuals ?? []).map((actual) => ({ ...actual, count: actual.slots.length })),
  ]);
  for (const occurrence of occurrences) {
    const declared = arities.get(withoutStrongNegation(occurrence.name)) ?? occurrence.count;
    if (declared !== occurrence.count)
      reject(
        `the template's header gives ${quoted(occurrence.name)} ${plural(declared, "argument")}`,
        occurrence.place,
      );
  }
}

function checkUse({ name, actuals = [], args, place }: Part, templates: Templates): void {
  const { formals, arity } =
    templates.get(name) ??
    reject(`there is no template ${quoted(name)}`, place, { hint: didYouMean(name, templates.keys()) });
  if (actuals.length !== formals.size)
    reject(`${quoted(name)} takes ${plural(formals.size, "predicate")} in its square brackets`, place);
  if (args.length !== arity) reject(`${quoted(name)} takes ${plural(arity, "argument")}`, place);
  for (const [actual, [formal, count]] of zip(actuals, [...formals])) {
    if (actual.slots.filter((slot) => slot === "*").length !== count)
      reject(`this stands for ${quoted(`${formal}(${count})`)}, so it needs ${count} \`*\``, actual.place);
    if (isComparison(actual) && (actual.slots.length !== 2 || actual.slots.includes("$")))
      reject("a comparison has two sides, and `$` can drop neither", actual.place);
  }
}

function refuseRecursion(path: readonly Template[], templates: Templates, finished: Set<Template>): void {
  const last = defined(path.at(-1));
  if (finished.has(last)) return;
  for (const { name, place } of usesIn(last.rules)) {
    const next = defined(templates.get(name));
    if (path.includes(next)) {
      const cycle = [...path.slice(path.indexOf(next)), next].map((template) => template.name).join(" -> ");
      reject(`the template ${quoted(name)} is recursive: ${cycle}`, place, {
        hint: "its expansion would never end; the rules inside a template may be recursive",
      });
    }
    refuseRecursion([...path, next], templates, finished);
  }
  finished.add(last);
}
