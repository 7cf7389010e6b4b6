import { createScanner, type Node, type ParseError, parseTree, printParseErrorCode } from "#jsonc-parser";
import { MAX_DATA_DEPTH } from "../../support/limits.js";
import { exceed, reject } from "../../support/report/diagnostic.js";
import type { Place, Source } from "../../support/report/source.js";
import { plural } from "../../support/report/wording.js";

const PROBLEMS: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  ValueExpected: "a value is missing",
  PropertyNameExpected: "a name in double quotes is missing",
  ColonExpected: "a `:` is missing",
  CommaExpected: "a `,` is missing",
  CloseBraceExpected: "a `}` is missing",
  CloseBracketExpected: "a `]` is missing",
  EndOfFileExpected: "there is more after the end",
  UnexpectedEndOfString: "a string does not end",
  UnexpectedEndOfComment: "a comment does not end",
  InvalidSymbol: "this is no number, string in double quotes, `true` or `false`",
};

export function placeIn(source: Source, { offset, length }: Pick<Node, "offset" | "length">): Place {
  return { source, start: offset, end: offset + length };
}

/** Parses JSON, and keeps the place of each node. Comments and trailing commas are allowed. */
export function parseJson(source: Source): Node {
  requireShallow(source);
  const errors: ParseError[] = [];
  const root = parseTree(source.text, errors, { allowTrailingComma: true });
  const [first = { error: undefined, offset: 0, length: 0 }] = errors;
  if (root && first.error === undefined) return root;
  const problem = (first.error && PROBLEMS[printParseErrorCode(first.error)]) ?? "this is malformed";
  reject(`${source.file} is not valid JSON: ${problem}`, placeIn(source, first));
}

/** The JSON parser is recursive, so deep nesting would overflow its stack. */
function requireShallow(source: Source): void {
  const scanner = createScanner(source.text, true);
  for (let depth = 0; scanner.getPosition() < source.text.length; ) {
    scanner.scan();
    const offset = scanner.getTokenOffset();
    const first = source.text[offset];
    if (first === "]" || first === "}") depth = Math.max(0, depth - 1);
    else if ((first === "[" || first === "{") && ++depth > MAX_DATA_DEPTH) {
      exceed(
        `this data is nested more than ${plural(MAX_DATA_DEPTH, "level")} deep`,
        placeIn(source, { offset, length: 1 }),
        { hint: "write a long sequence as one array" },
      );
    }
  }
}
