import type { Node } from "ohm-js";
import { pcfRecipe } from "../../generated/grammars.js";
import { at } from "../../support/invariant.js";
import type { Source } from "../../support/report/source.js";
import { itemsOf, nameOf, numberOf, placeOf, reader, tree, trees } from "./reader.js";
import type { Expr, Unknown } from "./tree.js";

/** PCF in the surface tree of FMS, so that one type checker serves both. `ifz e` is `if 0 = e`. */
export interface PcfFile {
  readonly unknowns: readonly Unknown[];
  readonly term: Expr;
}

const numeral = (node: Node): Expr => ({ kind: "literal", value: numberOf(node), place: placeOf(node) });

const read = reader(pcfRecipe, {
  Program: (unknowns, term, _stop): PcfFile => ({ unknowns: trees(unknowns), term: tree(term) }),
  Declaration(name, _colons, _element, _of, range, _stop): Unknown {
    const choice = { kind: "element", range: tree<Expr>(range) } as const;
    return { kind: "unknown", name: nameOf(name), domain: { kind: "none" }, choice, place: placeOf(this) };
  },
  Numbers_range(_open, low, _dots, high, _close): Expr {
    return { kind: "range", low: numeral(low), high: numeral(high), place: placeOf(this) };
  },
  Numbers_listed(_open, items, _close): Expr {
    return { kind: "set", items: itemsOf(items).map(numeral), place: placeOf(this) };
  },
  Term_apply(atoms, last): Expr {
    const parts = [...trees<Expr>(atoms), ...trees<Expr>(last)];
    const callee = at(parts, 0);
    return parts.length === 1 ? callee : { kind: "apply", callee, args: parts.slice(1), place: placeOf(this) };
  },
  Open_lambda(_lambda, name, _dot, body): Expr {
    const parameter = { kind: "name", name: nameOf(name), place: placeOf(name) } as const;
    return { kind: "lambda", parameters: [parameter], body: tree(body), place: placeOf(this) };
  },
  Open_ifz(_ifz, tested, _then, consequent, _else, alternative): Expr {
    const place = placeOf(tested);
    const zero: Expr = { kind: "literal", value: 0, place };
    const condition: Expr = { kind: "binary", operator: "=", left: zero, right: tree(tested), place };
    return {
      kind: "if",
      condition,
      consequent: tree(consequent),
      alternative: tree(alternative),
      place: placeOf(this),
    };
  },
  Atom_name: (name): Expr => ({ kind: "name", name: nameOf(name), place: placeOf(name) }),
  Atom_numeral: numeral,
  Atom_bracketed: (_open, term, _close): Expr => tree(term),
});

export function parsePcf(source: Source): PcfFile {
  return read(source, "Program");
}
