import type { Expr } from "../core/core.js";
import { storedCursors, storedPcfPrelude, storedPrelude } from "../generated/preludes.js";
import { once } from "../support/collections.js";
import { defined } from "../support/invariant.js";
import type { Source } from "../support/report/source.js";
import { desugarDeclarations } from "./desugar/desugar.js";
import type { Module } from "./syntax/modules.js";
import type { Statement } from "./syntax/tree.js";
import { namesDeclaredBy } from "./types/scopes.js";
import { typecheck } from "./types/typecheck.js";

/** Restores a module that the build has parsed and stored. The stored tree leaves the source out of each place. */
function restored(json: string): Module {
  const { source, statements }: { source: Source; statements: Statement[] } = JSON.parse(json);
  const pending: object[] = [statements];
  for (const part of pending) {
    if ("start" in part) Object.assign(part, { source });
    else for (const inner of Object.values(part)) if (typeof inner === "object") pending.push(inner);
  }
  return { statements, imports: [] };
}

export const prelude = once(() => restored(storedPrelude));

export const pcfPrelude = once(() => restored(storedPcfPrelude));

/** The functions of `prelude/cursors.fms`, by name. */
export const cursors = once((): ((name: string) => Expr) => {
  const module = restored(storedCursors);
  const { desugarer } = desugarDeclarations(
    typecheck(module, prelude(), () => {}),
    new Map(),
  );
  const names = new Map(module.statements.flatMap(namesDeclaredBy).map((name) => [name.text, name]));
  return (name) => defined(desugarer.coreOfName.get(defined(names.get(name))));
});
