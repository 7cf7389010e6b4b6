import type { ReadImport } from "../front/syntax/modules.js";
import type { Place, Source } from "../support/report/source.js";

/** Clingo looks in the working directory first, and then beside the file that includes. */
const WORKING_DIRECTORY: Source = { file: ".", text: "" };
const TOKEN = /%\*|(?:%|#!).*|"(?:\\.|[^"\\\n])*"|#script\s*\(\s*(\w+)\s*\)[\s\S]*?#end|#include\b/g;
const INCLUDE = /#include(?:\s|%.*)*"((?:\\.|[^"\\\n])*)"(?:\s|%.*)*\./y;
const IN_COMMENT = /%\*|\*%|%.*/g;

const whole = (source: Source): Place => ({ source, start: 0, end: source.text.length });

export interface Script {
  readonly language: string;
  readonly place: Place;
}

export interface Included {
  /** Spans of the files, in the order in which clingo would read them. */
  readonly stretches: readonly Place[];
  readonly scripts: readonly Script[];
}

/**
 * Inlines each file at its first `#include`, since clingo gets the program on standard input, and the built-in clingo
 * sees no files. An `#include` whose file cannot be read is left for clingo to resolve or to report.
 */
export function withIncludes(sources: readonly Source[], readImport: ReadImport): Included {
  const [seen, stretches, scripts] = [new Set(sources), [] as Place[], [] as Script[]];
  // Each file starts in the base program, and so does what follows an `#include`.
  const reset = ({ file }: Source): unknown => stretches.push(whole({ file, text: "#program base." }));

  function visit(source: Source): void {
    let start = 0;
    for (const { 0: token, 1: language, index } of tokensOf(source.text)) {
      if (language) scripts.push({ language, place: { source, start: index, end: index + token.length } });
      const [directive, path] = (token === "#include" && matchAt(INCLUDE, source.text, index)) || [];
      if (directive === undefined || path === undefined) continue;
      const included = [WORKING_DIRECTORY, source]
        .map((importer) => readImport(path.replace(/\\(.)/g, "$1"), importer))
        .find((found) => "text" in found);
      if (!included) continue;
      stretches.push({ source, start, end: index });
      start = index + directive.length;
      if (seen.has(included)) continue;
      seen.add(included);
      visit(included);
      reset(source);
    }
    stretches.push({ source, start, end: source.text.length });
  }

  for (const [i, source] of [...seen].entries()) {
    if (i > 0) reset(source);
    visit(source);
  }
  return { stretches, scripts };
}

function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}

/** The tokens outside block comments. Block comments nest. */
function* tokensOf(text: string): Generator<RegExpExecArray> {
  let [index, depth] = [0, 0];
  for (let match = matchAt(TOKEN, text, 0); match; match = matchAt(depth > 0 ? IN_COMMENT : TOKEN, text, index)) {
    index = match.index + match[0].length;
    if (match[0] === "%*") depth++;
    else if (match[0] === "*%") depth--;
    else if (depth === 0) yield match;
  }
}
