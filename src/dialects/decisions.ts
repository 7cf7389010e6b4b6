import type { Decisions } from "../solve/portfolio/decisions.js";
import { unique } from "../support/collections.js";

const STRING_OR_COMMENT = /"(?:\\.|[^"\\])*"|%\*[\s\S]*?\*%|%.*/g;
const INNERMOST_BRACKETS = /\([^()]*\)/g;
const NAME = /^\s*(_*[a-z][\w']*)/;

/**
 * The predicates in the heads of choice rules and disjunctions. Only clingo parses a `.lp` file, so they are picked
 * from the text. A wrong guess can make large neighbourhoods useless, but no answer wrong.
 */
export function decisionsIn(program: string): Decisions[] {
  const heads = program
    .replace(STRING_OR_COMMENT, " ")
    .split(/(?<!\.)\.(?!\.)/)
    .map((statement) => statement.split(/:[-~]/)[0] ?? "")
    .filter((head) => /[{|;]/.test(head) && !head.includes("#"));
  const names = heads.flatMap((head) => {
    let flat = head;
    for (let before = ""; flat !== before; ) [before, flat] = [flat, flat.replace(INNERMOST_BRACKETS, "")];
    const elements = (/\{(.*)\}/s.exec(flat)?.[1] ?? flat).split(/[|;]/);
    return flat.includes("{") || elements.length > 1
      ? elements.flatMap((element) => NAME.exec(element)?.[1] ?? [])
      : [];
  });
  return unique(names).map((name) => ({ name, kind: "member", isHidden: true }));
}
