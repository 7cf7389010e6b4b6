import { DiagnosticSeverity, type Diagnostic as LspDiagnostic, type Range } from "vscode-languageserver/node.js";
import { TextDocument } from "vscode-languageserver-textdocument";
import { dialectOf } from "../../../dialects/extensions.js";
import type { Diagnostic } from "../../../support/report/diagnostic.js";
import { plainDiagnostic } from "../../../support/report/render.js";
import { type Place, positionOf, type Source } from "../../../support/report/source.js";
import { diagnosticsOf } from "../../editor/survey.js";
import { DialectModel } from "../../models/dialect-model.js";
import { inferTypes } from "../../models/inference.js";
import type { Reading } from "./reading.js";

/** The errors of a document and of its imports, and its own warnings. */
export function diagnose(reading: Reading): LspDiagnostic[] {
  const { model, readImport } = reading;
  const isDialect = dialectOf(model.file) !== undefined;
  const found = diagnosticsOf((warn) => {
    if (isDialect) new DialectModel({ sources: [model], overrides: new Map(), assumptions: [], readImport }, warn);
    else inferTypes({ model, overrides: new Map(), readImport }, warn);
  });
  // Checking stopped at an import that is out of reach, which is no fault of the model.
  if (reading.isIncomplete && !isDialect) return [];
  return found
    .filter(({ severity, place }) => severity === "error" || place?.source === model)
    .map((diagnostic) => forEditor(diagnostic, model));
}

/** A diagnostic in another file is reported at the start of this one. */
function forEditor(diagnostic: Diagnostic, source: Source): LspDiagnostic {
  const { severity, place } = diagnostic;
  const isHere = place?.source === source;
  const origin = place && !isHere ? `${place.source.file}, line ${positionOf(place).line}: ` : "";
  return {
    source: "fms",
    severity: severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    range: rangeOf(isHere ? place : { source, start: 0, end: 0 }),
    message: origin + plainDiagnostic(diagnostic),
  };
}

export function rangeOf({ source, start, end }: Place): Range {
  const document = TextDocument.create("", "", 0, source.text);
  return { start: document.positionAt(start), end: document.positionAt(end) };
}
