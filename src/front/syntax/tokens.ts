import type { Place, Source } from "../../support/report/source.js";

export interface Token extends Place {
  readonly text: string;
}

/** What syntax errors need to know about a language's tokens. */
export interface Lexicon {
  readonly comment: RegExp;
  readonly reserved: readonly string[];
  /** The hint for a file that is too long. */
  readonly ifTooLong: string;
}

export const FMS_LEXICON: Lexicon = {
  comment: /\/\/.*|\/\*[\s\S]*?\*\//,
  reserved: "given type import show minimize maximize let in if then else case of for true false".split(" "),
  ifTooLong: "declare the data with `given` and keep it in a data file, or split the model with `import`",
};

const TOKEN = /"(?:\\.|[^"\\\n])*"|[\p{L}\p{M}\d_']+|<=>|\.\.\.?|:[:=-]|[<>~!=]=|<-|[-=]>|\|\||&&|\+\+|\/\*|\S/u;

/** Splits a text into approximate tokens. The text need not parse. */
export function tokensOf(source: Source, { comment }: Lexicon = FMS_LEXICON): Token[] {
  const scanner = new RegExp(`${comment.source}|(${TOKEN.source})`, "gu");
  return [...source.text.matchAll(scanner)].flatMap(({ 1: text, index: start }): Token[] =>
    text ? [{ source, text, start, end: start + text.length }] : [],
  );
}
