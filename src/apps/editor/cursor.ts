import { type Token, tokensOf } from "../../front/syntax/tokens.js";
import type { Source } from "../../support/report/source.js";

export interface Cursor {
  /** The part of a word that is before the cursor. It is empty between words. */
  readonly prefix: string;
  /** The tokens before that word. */
  readonly before: readonly Token[];
}

/** There is none inside a comment or a string, even one that is not closed yet. */
export function cursorAt(model: Source, offset: number): Cursor | undefined {
  // A letter that is written at the cursor ends the last token, unless a line comment swallows it.
  const text = `${model.text.slice(0, offset)}x`;
  const before = tokensOf({ ...model, text });
  const word = before.pop();
  const lineStart = text.lastIndexOf("\n");
  const isUnclosed = (token: Token): boolean => token.text === "/*" || (token.text === '"' && token.start > lineStart);
  return word?.end === text.length && !before.some(isUnclosed) ? { prefix: word.text.slice(0, -1), before } : undefined;
}
