import { type Input, inferTypes, isPcfFile } from "../../compile.js";
import { type Direction, TypeScriptTypes } from "../../front/data/typescript.js";
import { shownNames } from "../../front/desugar/desugar.js";
import { type Name, statementsOf } from "../../front/syntax/tree.js";
import { defined } from "../../support/invariant.js";
import type { Warn } from "../../support/report/diagnostic.js";

/** A module with the types `Data` and `Values` of a model, for the library's `compile` and `solve`. */
export function typeScriptOf(input: Omit<Input, "data">, warn: Warn): string {
  const typed = inferTypes(input, warn);
  const types = new TypeScriptTypes(["Data", "Values"]);
  const member = (name: Name, direction: Direction, isOptional = false): string =>
    `  ${types.member(name.text, defined(typed.types.get(name)), direction, isOptional)};\n`;
  const givens = typed.groups.flatMap(({ members }) => statementsOf(members, "given"));
  const inOrder = givens.toSorted((a, b) => (a.place.source === b.place.source ? a.place.start - b.place.start : 0));
  const data = inOrder.map(({ name, value }) => member(name, "given", value !== undefined));
  const shown = shownNames(typed).map((name) => member(name, "shown"));
  const values = shown.length === 0 && isPcfFile(input.model) ? ['  readonly result: number | "<function>";\n'] : shown;
  // An empty interface would admit any name.
  const declared = (name: string, members: readonly string[]): string =>
    members.length > 0
      ? `export interface ${name} {\n${members.join("")}}\n`
      : `export type ${name} = Record<string, never>;\n`;
  return [
    "// Written by `fms compile --emit typescript`.\n",
    declared("Data", data),
    declared("Values", values),
    ...types.declarations(),
  ].join("\n");
}
