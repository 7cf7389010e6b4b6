import { remember } from "../../support/collections.js";
import { reject, type Warn, warning } from "../../support/report/diagnostic.js";
import type { Source } from "../../support/report/source.js";
import { parseExpression, parseModel } from "./parse.js";
import { type Statement, statementsOf } from "./tree.js";

export interface Module {
  readonly statements: readonly Statement[];
  readonly imports: readonly Module[];
}

/** Finds `path` relative to the importing file, or says why not. One file must always give the same `Source` object. */
export type ReadImport = (path: string, importer: Source) => Source | { readonly problem: string };

export function loadModules(main: Source, readImport: ReadImport, warn: Warn): Module {
  const loaded = new Map<Source, Module>();

  function load(source: Source, importers: readonly Source[]): Module {
    const chain = [...importers, source];
    const statements = parseModel(source);
    const imports = statementsOf(statements, "import").map(({ path, place }) => {
      const imported = readImport(path, source);
      if ("problem" in imported)
        reject(`cannot import "${path}": ${imported.problem}`, place, {
          hint: "the path is relative to the importing file",
        });
      if (chain.includes(imported)) {
        const cycle = [...chain.slice(chain.indexOf(imported)), imported].map(({ file }) => file).join(" → ");
        reject(`these files import each other: ${cycle}`, place, { hint: "move what they share to a file of its own" });
      }
      return remember(loaded, imported, () => load(imported, chain));
    });
    return { statements: source === main ? statements : withoutGoals(statements), imports };
  }

  function withoutGoals(statements: readonly Statement[]): Statement[] {
    const goals = new Set<Statement>(statementsOf(statements, "constraint", "minimize", "maximize", "show"));
    for (const { place } of goals) {
      const hint = "an import brings types and definitions; give this a name here, and state it in the model";
      warn(warning("this statement has no effect in an imported file", place, { hint }));
    }
    return statements.filter((statement) => !goals.has(statement));
  }

  return load(main, []);
}

export function assuming(constraints: readonly string[], main: Module): Module {
  const values = constraints.map((text) => parseExpression({ file: "--assume", text: text.replace(/\.\s*$/, "") }));
  return {
    ...main,
    statements: [
      ...main.statements,
      ...values.map((value): Statement => ({ kind: "constraint", value, place: value.place })),
    ],
  };
}
