import { type ActionDict, type Grammar, makeRecipe, type Node, type Semantics } from "ohm-js";
import { defined } from "../../support/invariant.js";
import { MAX_INT, RANGE_OF_INT } from "../../support/limits.js";
import { reject } from "../../support/report/diagnostic.js";
import type { Place, Source } from "../../support/report/source.js";
import { requireParsable } from "./size.js";
import { syntaxError } from "./syntax-error.js";
import { FMS_LEXICON } from "./tokens.js";
import type { Name } from "./tree.js";

// Ohm exports this for generated grammars, but declares no type for it.
declare module "ohm-js" {
  export function makeRecipe(recipe: unknown): Grammar;
}

/** Parses the text with a rule of the grammar, starting at the offset `from`. */
export type Reader = <Tree>(source: Source, rule: string, from?: number) => Tree;

// The source being parsed. Ohm's actions take no context, and parsing is synchronous, so a module variable is safe.
let current: Source | undefined;

/** Makes a parser from a grammar and the actions that build its trees. The grammar is loaded on first use. */
export function reader(recipe: string, actions: ActionDict<unknown>, lexicon = FMS_LEXICON): Reader {
  let grammar: Grammar | undefined;
  let semantics: Semantics | undefined;
  return (source, rule, from = 0) => {
    requireParsable(source, lexicon);
    grammar ??= makeRecipe(JSON.parse(recipe));
    semantics ??= grammar.createSemantics().addOperation("tree", actions);
    const match = grammar.match(" ".repeat(from) + source.text.slice(from), rule);
    if (match.failed())
      throw syntaxError(source, from, match.getRightmostFailurePosition(), match.getExpectedText(), lexicon);
    current = source;
    return semantics(match).tree();
  };
}

export function tree<Tree>(node: Node): Tree {
  return node.tree();
}

/** The trees of a repetition or of a `ListOf`. */
export function trees<Tree>(node: Node): Tree[] {
  return itemsOf(node).map(tree<Tree>);
}

export function optional<Tree>(node: Node): Tree | undefined {
  return trees<Tree>(node)[0];
}

export function itemsOf(node: Node): Node[] {
  return (node.isIteration() ? node : node.asIteration()).children;
}

export function placeOf({ source: { startIdx, endIdx } }: Node): Place {
  return { source: defined(current), start: startIdx, end: endIdx };
}

export function nameOf(node: Node): Name {
  return { text: node.sourceString, place: placeOf(node) };
}

export function numberOf(numeral: Node): number {
  const value = Number(numeral.sourceString);
  if (value > MAX_INT) {
    reject(`${numeral.sourceString} is too large for an Int`, placeOf(numeral), { hint: RANGE_OF_INT });
  }
  return value;
}
