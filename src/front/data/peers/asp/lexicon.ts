import type { Source } from "../../../../support/report/source.js";
import { afterAll, type Lexicon, levelsOf, tokenPattern, unclosedComment } from "../scanner.js";

const NUMBER = /0x[\da-f]+|0o[0-7]+|0b[01]+|\d+(?:\.\d+)?(?:e[+-]?\d+)?/iu;
const NAME = /#?[\p{L}_][\p{L}\p{M}\d_']*/u;
const SYMBOL = /\.\.|\*\*|:[-~]|\S|$/u;
const BLANK = /\s+|%(?!\*).*|#!.*/y;
/** Block comments nest, and a line comment inside one hides the rest of its line. */
const IN_COMMENT = /%\*|\*%|%.*/g;

export const isIdentifier = (token: string): boolean => /^_*\p{Ll}/u.test(token);

export const LEXICON: Lexicon = {
  token: tokenPattern(NUMBER, NAME, SYMBOL),
  afterBlanks(source, offset) {
    for (let end = offset; ; end = afterComment(source, end)) {
      end = afterAll(BLANK, source, end);
      if (!source.text.startsWith("%*", end)) return end;
    }
  },
  levels: levelsOf(["..", "^", "?", "&", "+ -", "* / \\", "**"]),
};

function afterComment(source: Source, start: number): number {
  let depth = 0;
  IN_COMMENT.lastIndex = start;
  do {
    const [mark] = IN_COMMENT.exec(source.text) ?? unclosedComment(source, start, "*%");
    if (mark === "%*") depth++;
    else if (mark === "*%") depth--;
  } while (depth > 0);
  return IN_COMMENT.lastIndex;
}
