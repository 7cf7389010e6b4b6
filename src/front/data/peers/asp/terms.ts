import { at } from "../../../../support/invariant.js";
import { error, ModelError } from "../../../../support/report/diagnostic.js";
import type { Place } from "../../../../support/report/source.js";
import { quoted } from "../../../../support/report/wording.js";
import { Scanner } from "../scanner.js";
import { isIdentifier } from "./lexicon.js";
import type { Term } from "./tree.js";

const poolOf = (items: readonly Term[], place: Place): Term =>
  items.length === 1 ? at(items, 0) : { kind: "pool", items, place };

function unreadable(message: string, place: Place): Term {
  const hint = "write out the values that it stands for";
  return { kind: "unreadable", error: new ModelError([error(message, place, { hint })]), place };
}

/** Parses clingo's terms. */
export class TermParser extends Scanner<Term> {
  protected operand(): Term {
    const { start, token } = this;
    const literal = this.literal();
    if (literal) return literal;
    if (this.accept("+")) return this.prefixed();
    if (token === "-" || token === "~")
      return { kind: "prefix", operator: this.advance(), operand: this.prefixed(), place: this.placeFrom(start) };
    if (this.accept("|")) return this.absolute(start);
    if (this.accept("(")) return this.bracketed(start);
    if (isIdentifier(token)) return this.function(start);
    if (/^#(?:inf(?:imum)?|sup(?:remum)?)$/.test(token))
      return { kind: "function", name: this.advance().slice(0, 4), items: [], place: this.placeFrom(start) };
    if (this.accept("@")) return unreadable("this calls a script, which fms does not run", this.function(start).place);
    if (!/^[\p{L}_]/u.test(token)) this.unexpected("a value");
    return unreadable(`${quoted(this.advance())} is a variable, which a fact can't have`, this.placeFrom(start));
  }

  protected identifier(): string {
    return isIdentifier(this.token) ? this.advance() : this.unexpected("a name");
  }

  /** The lists of arguments after a name. There are several if it has a pool, as in `(1, 2; 3, 4)`. */
  protected argumentLists(): Term[][] {
    if (!this.accept("(")) return [[]];
    const lists: Term[][] = [];
    do lists.push(this.separated([";", ")"], () => this.expression()));
    while (this.advance() === ";");
    return lists;
  }

  private function(start: number): Term {
    const [name, lists, place] = [this.identifier(), this.argumentLists(), this.placeFrom(start)];
    return poolOf(
      lists.map((items) => ({ kind: "function", name, items, place })),
      place,
    );
  }

  private absolute(start: number): Term {
    const items = [this.expression()];
    while (this.accept(";")) items.push(this.expression());
    this.expect("|");
    const place = this.placeFrom(start);
    return { kind: "prefix", operator: "|", operand: poolOf(items, place), place };
  }

  private bracketed(start: number): Term {
    const choices: (Term | Term[])[] = [];
    do {
      const { items, isTuple } = this.inBrackets([";", ")"], () => this.expression());
      choices.push(isTuple ? items : at(items, 0));
    } while (this.advance() === ";");
    const place = this.placeFrom(start);
    return poolOf(
      choices.map((items) => (Array.isArray(items) ? { kind: "tuple", items, place } : items)),
      place,
    );
  }
}
