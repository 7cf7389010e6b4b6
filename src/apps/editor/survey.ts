import type { Input } from "../../compile.js";
import { tokensOf } from "../../front/syntax/tokens.js";
import type { Typed } from "../../front/types/typecheck.js";
import type { Diagnostic } from "../../support/report/diagnostic.js";
import type { Source } from "../../support/report/source.js";
import { diagnosticsIn } from "../../support/report/thrown.js";
import { inferTypes } from "../models/inference.js";

/** What is known of a text that may be half written. */
export interface Survey {
  /** Places in the model are places in this source, which has the same offsets. */
  readonly source: Source;
  readonly typed: Typed | undefined;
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
  let source = model;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    let typed: Typed | undefined;
    const errors = diagnosticsOf(() => {
      typed = inferTypes({ model: source, overrides: new Map(), readImport }, () => {});
    });
    const offsets = errors.flatMap(({ place }) => (place?.source === source ? place.start : []));
    if (typed || offsets.length === 0) return { source, typed };
    source = { ...source, text: withoutStatementsAt(source, offsets) };
  }
  return { source, typed: undefined };
}

/** Judged by the layout: a statement starts after a `.`, or in the first column. */
function withoutStatementsAt(source: Source, offsets: readonly number[]): string {
  const starts = tokensOf(source)
    .filter(
      ({ start, text }, i, all) =>
        all[i - 1]?.text === "." || (source.text[start - 1] === "\n" && !")]}".includes(text)),
    )
    .map(({ start }) => start);
  return offsets.reduce((text, offset) => {
    const [from, to] = [
      starts.findLast((start) => start <= offset) ?? 0,
      starts.find((start) => start > offset) ?? text.length,
    ];
    return text.slice(0, from) + text.slice(from, to).replace(/[^\r\n]/g, " ") + text.slice(to);
  }, source.text);
}
