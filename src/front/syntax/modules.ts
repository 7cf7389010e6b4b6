import { remember, unique } from "../../support/collections.js";
import { reject, type Warn, warning } from "../../support/report/diagnostic.js";
import type { Source } from "../../support/report/source.js";
import { parseModel } from "./parse.js";
import { type Statement, statementsOf } from "./tree.js";

export interface Module {
  readonly statements: readonly Statement[];
  readonly imports: readonly Module[];
}

/** Finds `path` relative to the importing file, or says why not. One file must always give the same `Source` object. */
export type ReadImport = (path: string, importer: Source) => Source | { readonly problem: string };

/** The statements of `further` files count as the model's own, after them. */
export function loadModules(main: Source, readImport: ReadImport, warn: Warn, further: readonly Source[] = []): Module {
  const loaded = new Map<Source, Module>();
  const own = unique([main, ...further]);

  function load(source: Source, importers: readonly Source[]): Module {
    const chain = [...importers, source];
    const statements = parseModel(source);
    const imports = statementsOf(statements, "import").flatMap(({ path, place }) => {
      const imported = readImport(path, source);
      if ("problem" in imported)
        reject(`cannot import "${path}": ${imported.problem}`, place, {
          hint: "the path is relative to the importing file",
        });
      // A further file may import the model, so that an editor knows its names.
      if (own.includes(imported) && own.includes(source) && own.indexOf(imported) < own.indexOf(source)) return [];
      if (chain.includes(imported)) {
        const cycle = [...chain.slice(chain.indexOf(imported)), imported].map(({ file }) => file).join(" → ");
        reject(`these files import each other: ${cycle}`, place, { hint: "move what they share to a file of its own" });
      }
      return remember(loaded, imported, () => load(imported, chain));
    });
    return { statements: importers.length === 0 ? statements : withoutGoals(statements), imports };
  }

  function withoutGoals(statements: readonly Statement[]): Statement[] {
    const goals = new Set<Statement>(statementsOf(statements, "constraint", "minimize", "maximize", "show"));
    for (const { place } of goals) {
      const hint = "an import brings types and definitions; give this a name here, and state it in the model";
      warn(warning("this statement has no effect in an imported file", place, { hint }));
    }
    return statements.filter((statement) => !goals.has(statement));
  }

  const parts = own.map((source) => load(source, []));
  return {
    statements: parts.flatMap(({ statements }) => statements),
    imports: unique(parts.flatMap(({ imports }) => imports)),
  };
}
