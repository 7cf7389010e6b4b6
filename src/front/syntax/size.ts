import { MAX_BRACKET_DEPTH, MAX_EXPRESSION_DEPTH, MAX_SOURCE_LENGTH } from "../../support/limits.js";
import { exceed } from "../../support/report/diagnostic.js";
import type { Source } from "../../support/report/source.js";
import { plural } from "../../support/report/wording.js";
import { type Lexicon, tokensOf } from "./tokens.js";
import { type Expr, subexpressions } from "./tree.js";

const NAME_THE_PARTS = "give parts of it names of their own";

/** Refuses a text that is too long or too deeply bracketed for the parser. */
export function requireParsable(source: Source, lexicon: Lexicon): void {
  if (source.text.length > MAX_SOURCE_LENGTH) {
    exceed(
      `${source.file} is longer than ${plural(MAX_SOURCE_LENGTH, "character")}`,
      { source, start: 0, end: 0 },
      { hint: lexicon.ifTooLong },
    );
  }
  let depth = 0;
  for (const token of tokensOf(source, lexicon)) {
    if (")]}".includes(token.text)) depth = Math.max(0, depth - 1);
    else if ("([{".includes(token.text) && ++depth > MAX_BRACKET_DEPTH) {
      exceed(`brackets are nested more than ${MAX_BRACKET_DEPTH} deep`, token, { hint: NAME_THE_PARTS });
    }
  }
}

/** Refuses an expression that is too deep for the later passes, which are recursive. */
export function requireShallow(root: Expr): Expr {
  let level: readonly Expr[] = [root];
  for (let depth = 0; level.length > 0; depth++) {
    if (depth > MAX_EXPRESSION_DEPTH) {
      exceed(`this expression is more than ${plural(MAX_EXPRESSION_DEPTH, "operator")} deep`, root.place, {
        hint: `${NAME_THE_PARTS}, or use a quantifier or a sum`,
      });
    }
    level = level.flatMap(subexpressions);
  }
  return root;
}
