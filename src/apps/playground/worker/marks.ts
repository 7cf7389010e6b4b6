import type { Diagnostic } from "../../../support/report/diagnostic.js";
import { plainDiagnostic } from "../../../support/report/render.js";
import { columnOf, type Place, positionOf } from "../../../support/report/source.js";
import type { Mark, MarkedPlace } from "../messages.js";

export function markOf(diagnostic: Diagnostic): Mark {
  const { severity, place } = diagnostic;
  return { severity, message: plainDiagnostic(diagnostic), place: place && marked(place) };
}

function marked(place: Place): MarkedPlace {
  const [{ source, start, end }, position] = [place, positionOf(place)];
  const cell = source.sheet === undefined ? undefined : { sheet: source.sheet, column: columnOf(source, position) };
  return { file: source.file, line: position.line, from: start, to: end, cell };
}
