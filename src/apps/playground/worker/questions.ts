import { renderDiagnostic } from "../../../support/report/render.js";
import { completionsAt, meaningAt } from "../../editor/names.js";
import { diagnosticsOf, survey } from "../../editor/survey.js";
import { CheckedModel } from "../../models/checked-model.js";
import type { Questions, Section } from "../messages.js";
import { inputOf, markOf, modulesOf } from "./project.js";

const MAX_SECTION_LINES = 300;

export const questions: Questions = {
  marks: (project) => diagnosticsOf((warn) => new CheckedModel(inputOf(project), {}, warn)).map(markOf),

  meaning(project, offset) {
    const { model, readImport } = modulesOf(project);
    const meaning = meaningAt(model, survey(model, readImport), offset);
    return meaning && { start: meaning.start, end: meaning.end, signature: meaning.signature };
  },

  completions(project, offset) {
    const { model, readImport } = modulesOf(project);
    return completionsAt(model, survey(model, readImport), offset);
  },

  form(project, form) {
    let text = "";
    const errors = diagnosticsOf(() => {
      const model = new CheckedModel(inputOf(project), { plain: form === "plain" }, () => {});
      text = model.printed(form === "optimised" || form === "plain" ? "asp" : form);
    });
    return sectionsOf(text || errors.map(renderDiagnostic).join("\n"), project[0].name);
  },
};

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
