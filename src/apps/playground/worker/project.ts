import type { Input } from "../../../compile.js";
import { entriesOf } from "../../../front/data/formats.js";
import type { Diagnostic } from "../../../support/report/diagnostic.js";
import { positionOf, type Source } from "../../../support/report/source.js";
import type { Mark, Project } from "../messages.js";

const isImport = ({ file }: Source): boolean => file.endsWith(".fms");

/** The model and its imports. */
export function modulesOf([model, ...others]: Project): Pick<Input, "model" | "readImport"> {
  const sources = others.map(({ name, text }) => ({ file: name, text }));
  return {
    model: { file: model.name, text: model.text },
    readImport: (path) =>
      sources.find(({ file }) => file === path.replace(/^\.\//, "")) ?? { problem: "add it as a file of that name" },
  };
}

export function inputOf(project: Project): Input {
  const sources = project.slice(1).map(({ name, text }) => ({ file: name, text }));
  const data = sources
    .filter((source) => !isImport(source) && source.text.trim())
    .flatMap((source) => entriesOf(source));
  return { ...modulesOf(project), data, overrides: new Map() };
}

export function markOf({ severity, message, label, hint, place }: Diagnostic): Mark {
  return {
    severity,
    message: [message, label, hint].filter(Boolean).join("\n"),
    place: place && { file: place.source.file, line: positionOf(place).line, from: place.start, to: place.end },
  };
}
