import type { Input } from "../../compile.js";
import type { Typed } from "../../front/types/typecheck.js";
import type { Diagnostic } from "../../support/report/diagnostic.js";
import { type Source, textOf } from "../../support/report/source.js";
import { diagnosticsIn } from "../../support/report/thrown.js";
import { inferTypes } from "../models/inference.js";
import { type Sketch, sketchesOf } from "./sketch.js";

/** What is known of a text that may be half written. */
export interface Survey {
  /** Places in the model are places in this source, which has the same offsets. */
  readonly source: Source;
  readonly typed: Typed | undefined;
  readonly statements: readonly Sketch[];
  /** The statements that `typed` leaves out: those with an error, and those that depend on them. */
  readonly omitted: ReadonlySet<Sketch>;
}

const MAX_ROUNDS = 8;

/** Carries out an action, and gives its errors and warnings. */
export function diagnosticsOf(action: (warn: (diagnostic: Diagnostic) => void) => void): Diagnostic[] {
  const warnings: Diagnostic[] = [];
  try {
    action((diagnostic) => warnings.push(diagnostic));
    return warnings;
  } catch (thrown) {
    return [...diagnosticsIn(thrown), ...warnings];
  }
}

/** Statements with errors are blanked out until the rest has types. */
export function survey(model: Source, readImport: Input["readImport"]): Survey {
  const [statements, omitted] = [sketchesOf(model), new Set<Sketch>()];
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const source = blanked(model, omitted);
    // Sources are told apart by identity, and the reader of imports knows only the original.
    const readCopy: Input["readImport"] = (path, importer) => {
      const imported = readImport(path, importer === source ? model : importer);
      return imported === model ? source : imported;
    };
    let typed: Typed | undefined;
    const errors = diagnosticsOf(() => {
      typed = inferTypes({ model: source, overrides: new Map(), readImport: readCopy }, () => {});
    });
    if (typed) return { source, typed, statements, omitted };
    const kept = statements.filter((statement) => !omitted.has(statement));
    const faulty = atFault(
      kept,
      errors.filter(({ place }) => place?.source === source),
    );
    if (faulty.length === 0) break;
    for (const statement of withDependents(faulty, kept)) omitted.add(statement);
  }
  return { source: model, typed: undefined, statements, omitted: new Set(statements) };
}

function atFault(statements: readonly Sketch[], errors: readonly Diagnostic[]): Sketch[] {
  // The parser notices an unfinished statement only in the next one, which is not to blame.
  const unfinished = statements.filter(({ isFinished }) => !isFinished);
  if (unfinished.length > 0 && errors.some(({ isSyntax }) => isSyntax)) return unfinished;
  return errors.flatMap(
    (error) => statements.findLast(({ place }) => error.place && place.start <= error.place.start) ?? [],
  );
}

/** If a statement that uses an omitted name were kept, it could get the prelude's meaning of that name instead. */
function withDependents(faulty: readonly Sketch[], statements: readonly Sketch[]): Set<Sketch> {
  const found = new Set(faulty);
  const has = (names: Sketch["names"], text: string): boolean => names.some((name) => name.text === text);
  for (const { declared } of found) {
    for (const { text } of declared) {
      if (statements.some((other) => !found.has(other) && has(other.declared, text))) continue;
      for (const other of statements) if (has(other.names, text) && !has(other.locals, text)) found.add(other);
    }
  }
  return found;
}

/** Offsets and lines stay as they are. */
function blanked(model: Source, statements: Iterable<Sketch>): Source {
  let { text } = model;
  for (const { place } of statements)
    text = text.slice(0, place.start) + textOf(place).replace(/[^\r\n]/g, " ") + text.slice(place.end);
  return { ...model, text };
}
