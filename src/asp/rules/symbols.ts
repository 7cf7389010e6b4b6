import { joined, type Piece, piecesOf, write } from "../../core/format.js";
import { CONS, compare, Data, NIL, SET, SetValue, type Tag, type Value } from "../../core/value.js";
import { ValueMap } from "../../core/value-map.js";
import { remember } from "../../support/collections.js";
import { decompose } from "./terms.js";

/** Hands out legal identifiers that differ, each as close to its suggestion as it can be. */
export class Names {
  private readonly taken: Set<string>;
  private readonly counts = new Map<string, number>();

  constructor(
    private readonly kind: "constant" | "variable",
    reserved: readonly string[] = [],
  ) {
    this.taken = new Set(["not", "default", ...reserved]);
  }

  claim(suggestion: string): string {
    const plain =
      suggestion
        .normalize("NFD")
        .replaceAll("ß", "ss")
        .replace(/[^\w']/g, "")
        .replace(/^[^a-z]+/i, "") || "x";
    const base =
      (this.kind === "constant" ? plain.charAt(0).toLowerCase() : plain.charAt(0).toUpperCase()) + plain.slice(1);
    let name = base;
    while (this.taken.has(name)) {
      const count = (this.counts.get(base) ?? 1) + 1;
      this.counts.set(base, count);
      name = `${base}${this.kind === "constant" || /\d$/.test(base) ? "_" : ""}${count}`;
    }
    this.taken.add(name);
    return name;
  }
}

const AWKWARD = /["\\\p{Cc}\p{Cs}\u2028\u2029\ufeff]/gu;

/** How values are spelt in one program, so that clingo orders them as the language does, and they can be read back. */
export class Symbols {
  readonly tags = new Map<string, Tag>();
  readonly strings = new Map<string, string>();
  private readonly names = new Names("constant", ["true", "false", "function"]);
  private readonly tagNames = new Map<Tag, string>();
  private readonly numberedTypes = new Map<readonly Tag[], boolean>();
  private readonly spellings = new Map<string, string>();
  private readonly functions = new ValueMap<number>();

  /** Clingo mangles some characters. If any string has one, all are spelt with their rank in front. */
  constructor(
    strings: Iterable<string>,
    private readonly ordersConstructors: boolean,
  ) {
    const sorted = [...strings].sort(compare);
    const ranked = sorted.some((text) => text.search(AWKWARD) >= 0);
    for (const [rank, text] of sorted.entries()) {
      const spelling = ranked
        ? `${String(rank).padStart(String(sorted.length).length, "0")}:${text.replace(AWKWARD, "?")}`
        : text;
      this.spellings.set(text, `"${spelling}"`);
      this.strings.set(spelling, text);
    }
    for (const tag of [NIL, CONS, SET]) this.nameOf(tag);
  }

  /** Whether the program has all the strings of the value. If not, no atom holds it, and it has no spelling. */
  knows(value: Value): boolean {
    const strings = new Set<string>();
    collectStrings(value, strings);
    return [...strings].every((text) => this.spellings.has(text));
  }

  spell(root: Value): string {
    if (typeof root === "number") return String(root);
    return write(root, (value) => {
      if (typeof value !== "object")
        return typeof value === "string" ? (this.spellings.get(value) as string) : String(value);
      const data = decompose(value);
      return data
        ? this.applied(data.tag, piecesOf(data.fields))
        : `function(${remember(this.functions, value, () => this.functions.size)})`;
    });
  }

  applied(tag: Tag, args: readonly (readonly Piece[])[]): Piece[] {
    if (tag.kind === "tuple") return joined("(", args, ",", args.length === 1 ? ",)" : ")");
    // Clingo orders negated terms after all others, which lets a comparison tell a marker from any value.
    const name = `${tag.kind === "marker" ? "-" : ""}${this.nameOf(tag)}`;
    const pieces = args.length === 0 ? [name] : joined(`${name}(`, args, ",", ")");
    return this.isNumbered(tag) ? [`(${tag.index},`, ...pieces, ")"] : pieces;
  }

  /** Clingo orders terms by arity and name. Where that is not the order of declaration, `Red` becomes `(0,red)`. */
  isNumbered({ kind, siblings }: Tag): boolean {
    if (kind !== "constructor" || !this.ordersConstructors) return false;
    const precedes = (a: Tag, b: Tag): boolean =>
      a.arity < b.arity || (a.arity === b.arity && this.nameOf(a) < this.nameOf(b));
    return remember(
      this.numberedTypes,
      siblings,
      () => !siblings.every((tag, i) => i === 0 || precedes(siblings[i - 1] as Tag, tag)),
    );
  }

  private nameOf(tag: Tag): string {
    return remember(this.tagNames, tag, () => {
      const name = this.names.claim(tag.name);
      this.tags.set(name, tag);
      return name;
    });
  }
}

export function collectStrings(root: Value, strings: Set<string>): void {
  if (typeof root === "number") return;
  const pending = [root];
  for (let value = pending.pop(); value !== undefined; value = pending.pop()) {
    if (typeof value === "string") strings.add(value);
    for (const part of value instanceof Data ? value.fields : value instanceof SetValue ? value.elements : []) {
      if (typeof part !== "number") pending.push(part);
    }
  }
}
