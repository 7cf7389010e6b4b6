import { openWorkbook } from "../../../front/data/workbook/workbook.js";
import { statementsOf } from "../../../front/syntax/tree.js";
import type { Diagnostic } from "../../../support/report/diagnostic.js";
import { renderDiagnostic } from "../../../support/report/render.js";
import { diagnosticsIn } from "../../../support/report/thrown.js";
import { completionsAt, meaningAt } from "../../editor/names.js";
import { survey } from "../../editor/survey.js";
import { CheckedModel } from "../../models/checked-model.js";
import type { Questions, Section } from "../messages.js";
import { isWorkbook, mayBeTable, type Project } from "../project.js";
import { inputOf, modulesOf } from "./input.js";
import { markOf } from "./marks.js";

const MAX_SECTION_LINES = 300;
const MAX_PREVIEW_ROWS = 200;

export const questions: Questions = {
  async review(project) {
    const found: Diagnostic[] = [];
    const warn = (diagnostic: Diagnostic): void => void found.push(diagnostic);
    try {
      new CheckedModel(await inputOf(project, warn), {}, warn);
    } catch (thrown) {
      found.unshift(...diagnosticsIn(thrown));
    }
    return { marks: found.map(markOf), givens: project.some(mayBeTable) ? givensOf(project) : [] };
  },

  async meaning(project, offset) {
    const { model, readImport } = modulesOf(project);
    const meaning = meaningAt(model, survey(model, readImport), offset);
    return meaning && { start: meaning.start, end: meaning.end, signature: meaning.signature };
  },

  async completions(project, offset) {
    const { model, readImport } = modulesOf(project);
    return completionsAt(model, survey(model, readImport), offset);
  },

  async form(project, form) {
    try {
      const model = new CheckedModel(await inputOf(project, () => {}), { plain: form === "plain" }, () => {});
      return sectionsOf(model.printed(form === "optimised" || form === "plain" ? "asp" : form), project[0].name);
    } catch (thrown) {
      return diagnosticsIn(thrown).map((diagnostic) => ({ text: renderDiagnostic(diagnostic).trimEnd() }));
    }
  },

  async sheets(file) {
    if (!isWorkbook(file)) return [];
    try {
      return (await openWorkbook(file.name, file.bytes)).sheets.map((sheet) => {
        const all = sheet.rows();
        const rows = all.slice(0, MAX_PREVIEW_ROWS).map(({ line, cells }) => ({ line, cells }));
        return { name: sheet.name, rows, rowsLeftOut: all.length - rows.length };
      });
    } catch {
      // The review says what is wrong with it.
      return [];
    }
  },
};

function givensOf(project: Project): string[] {
  const { model, readImport } = modulesOf(project);
  const groups = survey(model, readImport).typed?.groups ?? [];
  return groups.flatMap(({ members }) => statementsOf(members, "given").map(({ name }) => name.text)).sort();
}

/** Splits a printed program at blank lines. The rules of a statement start with a comment that gives its line. */
function sectionsOf(program: string, file: string): Section[] {
  return program
    .trimEnd()
    .split("\n\n")
    .map((whole) => {
      const lines = whole.split("\n");
      const rest = lines.length > MAX_SECTION_LINES ? [`… and ${lines.length - MAX_SECTION_LINES} more lines`] : [];
      const line = whole.startsWith(`% ${file}:`) ? Number.parseInt(whole.slice(`% ${file}:`.length), 10) : undefined;
      return { text: [...lines.slice(0, MAX_SECTION_LINES), ...rest].join("\n"), line };
    });
}
