import type { Shown } from "../../core/core.js";
import { type Name, namesBoundBy, statementsOf } from "../../front/syntax/tree.js";
import type { Type } from "../../front/types/type.js";
import type { Typed } from "../../front/types/typecheck.js";

export function shownType({ place }: Shown, { types }: Typed): Type | undefined {
  return [...types].find(([declared]) => declared.place === place && "text" in declared)?.[1];
}

/** What an unknown's declaration calls each argument. In `function from countries`, that is the set. */
export function parametersOf({ place }: Shown, { groups }: Typed): string[][] {
  const unknowns = groups.flatMap(({ members }) => statementsOf(members, "unknown"));
  const domain = unknowns.find(({ name }) => name.place === place)?.domain;
  const textOf = ({ text }: Name): string => text;
  if (domain?.kind === "family") return domain.parameters.map((pattern) => namesBoundBy(pattern).map(textOf));
  if (domain?.kind === "set" && "name" in domain.set) return [[textOf(domain.set.name)]];
  return domain?.kind === "positions" ? [["position"]] : [];
}
