import { defined } from "../../support/invariant.js";
import type { Module } from "../syntax/modules.js";
import type { PcfFile } from "../syntax/parse-pcf.js";
import type { Definition, Name } from "../syntax/tree.js";
import { requireType } from "./mismatch.js";
import { INT } from "./type.js";
import { type Typed, typecheck } from "./typecheck.js";

/** The term is checked as a definition, under a name that no PCF term can write. */
export function typecheckPcf({ unknowns, term }: PcfFile, prelude: Module): Typed {
  const { place } = term;
  const name: Name = { text: "(term)", place };
  const definition: Definition = { kind: "definition", pattern: { kind: "name", name, place }, value: term, place };
  const typed = typecheck({ statements: [...unknowns, definition], imports: [] }, prelude, () => {});
  if (unknowns.length > 0)
    requireType(defined(typed.types.get(name)), INT, place, () => "a term with unknowns must be a number");
  return typed;
}
