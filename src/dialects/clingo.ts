import { redirectionsFor } from "../solve/clingo/script-output.js";
import type { Exit } from "../solve/clingo/solver.js";
import { error, ModelError, reject } from "../support/report/diagnostic.js";
import { type Place, textOf } from "../support/report/source.js";
import { type Script, withIncludes } from "./includes.js";
import type { Input, Program } from "./program.js";
import { scriptError } from "./script-errors.js";

const ASSUMED = "_assumed'";
/** The lowest exit code for a mistake in the input. Clingo adds the code for the result of its search to it. */
const CLINGO_ERROR = 65;
const MESSAGE = /^(?:-|\/dev\/stdin):(\d+):(\d+)(?:-(\d+)(?::\d+)?)?: (error|note): (.*(?:\n {2}.*)*)/gm;

/** A `.lp` file goes to clingo as it is, with the files that it includes. What the command line adds comes after it. */
export function forClingo({ sources, overrides, assumptions, readImport }: Input): Program {
  const added = [
    ...Array.from(overrides, ([name, value]) => ({
      file: `-D ${name}`,
      text: `#const ${name} = ${value}. [override]`,
    })),
    ...assumptions.map((body, i) => ({
      file: "--assume",
      text: `${ASSUMED}(${i}) :- ${body}. :- not ${ASSUMED}(${i}).`,
    })),
  ];
  const { stretches, scripts } = withIncludes([...sources, ...added], readImport);
  const text = stretches.map(textOf).join("\n");
  const prologue = redirectionsFor(scripts.map(({ language }) => language));
  return {
    text,
    prologue,
    mayOptimise: /:~|#m(?:in|ax)imi[sz]e|#include|#script/.test(text),
    mayUseScripts: /#include|#script|@\s*_*[a-z]/.test(text),
    mayHaveEdges: /#edge|#include|#script/.test(text),
    restores: false,
    projects: false,
    asWritten: (atom) => (atom.startsWith(ASSUMED) ? [] : [atom]),
    blame: (exit, linesBefore) =>
      blame(exit, scripts, (line, from, to) => placeAt(stretches, line - linesBefore, from, to)),
    obstaclesToFiniteness: () => reject("`--finite` cannot judge a .lp file, which only clingo reads"),
  };
}

type Locate = (line: number, from: number, to: number) => Place | undefined;

function blame(exit: Exit, scripts: readonly Script[], locate: Locate): void {
  if (exit.code !== undefined && exit.code < CLINGO_ERROR) return;
  const errors = [...exit.messages.matchAll(MESSAGE)].flatMap(([, line, column, end, severity, text = ""], i, all) => {
    if (severity !== "error") return [];
    // An error in the prologue means that clingo lacks a language, so it is blamed on the user's script in that language.
    const place =
      locate(Number(line), Number(column), Number(end ?? column)) ??
      scripts.find(({ language }) => text.startsWith(language))?.place;
    const [message = "", ...details] = text.split(/:?\n\s*/);
    const note = all[i + 1]?.[4] === "note" ? all[i + 1]?.[5] : details.join(" ");
    return error(message.replace(/ in$/, ""), place, { hint: note || undefined });
  });
  if (errors.length > 0) throw new ModelError(errors);
  const raised = scriptError(exit, scripts, (line) => locate(line, 1, 1));
  if (raised) throw new ModelError([raised]);
  // Such as a mistake in a file that clingo has included by itself.
  const [, complaint] = /^(\S+:\d+:\S+ error: .*)/m.exec(exit.messages) ?? [];
  if (complaint) reject(complaint);
  if (/^RuntimeError: divide result/m.test(exit.messages)) reject("clingo cannot divide -2147483648 by -1");
}

/** Clingo counts the lines of all stretches together, and columns in bytes. */
function placeAt(stretches: readonly Place[], wanted: number, from: number, to: number): Place | undefined {
  let line = wanted;
  for (const [i, stretch] of stretches.entries()) {
    const lines = textOf(stretch).split("\n");
    if (line < 1) break;
    if (line <= lines.length || i === stretches.length - 1) {
      const lineStart = lines.slice(0, line - 1).reduce((length, text) => length + text.length + 1, stretch.start);
      const bytes = new TextEncoder().encode(lines[line - 1] ?? "");
      const offset = (column: number): number =>
        Math.min(stretch.end, lineStart + new TextDecoder().decode(bytes.subarray(0, column - 1)).length);
      return { source: stretch.source, start: offset(from), end: offset(Math.max(from, to)) };
    }
    line -= lines.length;
  }
  return undefined;
}
