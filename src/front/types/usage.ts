import { reachable } from "../../support/graph.js";
import { type Warn, warning } from "../../support/report/diagnostic.js";
import type { Source } from "../../support/report/source.js";
import { quoted } from "../../support/report/wording.js";
import { type Name, statementsOf, subexpressions } from "../syntax/tree.js";
import { namesDeclaredBy, ownersOf } from "./scopes.js";
import type { Typed } from "./typecheck.js";

/** Warns of the unknowns that nothing constrains, and of the main file's definitions that nothing uses. */
export function warnOfUnused(
  { main, groups, mentions, referents }: Typed,
  warn: Warn,
  usedByData: ReadonlySet<string> = new Set(),
): void {
  const declarations = groups.flatMap(({ members }) => members);
  const owners = ownersOf(declarations);
  const mentionedBy = (name: Name): Iterable<Name> =>
    [owners.get(name)].flatMap((owner) => [...((owner && mentions.get(owner)) ?? [])]);
  const goals = statementsOf(main.statements, "constraint", "minimize", "maximize");
  const inGoals = [
    ...reachable(
      goals.map(({ value }) => value),
      subexpressions,
    ),
  ].flatMap((expr) => (expr.kind === "name" ? (referents.get(expr.name) ?? []) : []));

  const unknowns = statementsOf(declarations, "unknown").map(({ name }) => name);
  const constrained = reachable([...inGoals, ...unknowns.flatMap((name) => [...mentionedBy(name)])], mentionedBy);
  for (const name of unknowns.filter((unknown) => !constrained.has(unknown))) {
    warn(
      warning(`no constraint mentions ${quoted(name.text)}`, name.place, {
        hint: "so each of its values gives a solution of its own",
      }),
    );
  }

  const definitions = statementsOf(main.statements, "definition").map(namesDeclaredBy);
  const shown = statementsOf(main.statements, "show").flatMap(({ names }) =>
    names.flatMap((name) => referents.get(name) ?? []),
  );
  const roots = [...inGoals, ...unknowns, ...shown, ...definitions.flat().filter(({ text }) => text === "result")];
  const used = reachable([...roots, ...definitions.flat().filter(({ text }) => usedByData.has(text))], mentionedBy);
  // A file with nothing but definitions is a library, so its definitions get no warning.
  for (const names of roots.length > 0 ? definitions : []) {
    const [name] = names;
    if (!name || names.some((each) => used.has(each) || each.text.startsWith("_"))) continue;
    warn(
      warning(`${quoted(name.text)} is never used`, name.place, {
        hint: `a definition has no effect by itself: use it in a constraint, or write \`show ${name.text}.\``,
      }),
    );
  }
}

/** A further file that defines a name of the prelude changes what the model itself means by it. */
export function warnOfHiding(
  { prelude, referents }: Typed,
  model: Source,
  further: readonly Source[],
  warn: Warn,
): void {
  if (further.length === 0) return;
  const standard = new Set(
    prelude.statements
      .flatMap((statement) => (statement.kind === "annotation" ? statement.name : namesDeclaredBy(statement)))
      .map(({ text }) => text),
  );
  const hiding = [...referents].flatMap(([use, declared]) =>
    use.place.source === model &&
    further.includes(declared.place.source) &&
    declared.place.source !== model &&
    standard.has(use.text)
      ? declared
      : [],
  );
  for (const { text, place } of new Set(hiding))
    warn(
      warning(`${model.file} now means this by ${quoted(text)}, and not the prelude's`, place, {
        hint: "if that is not meant, choose another name",
      }),
    );
}
