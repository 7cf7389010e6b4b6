import { zip } from "../../support/collections.js";
import { atom, derivation, integer, type Part, type Rule } from "../rules.js";
import type { Type } from "../statements.js";
import { argsOf, type Compound, fresh, keyOf, substituted, subterms, symbol, type Term, unified } from "../terms.js";
import type { Declarations } from "./declarations.js";

const CHARACTERS = "abcdefghijklmnopqrstuvwxyz";

/** Makes hidden predicates that enumerate the values of finite types. */
export class Domains {
  readonly rules: Rule[] = [];
  private readonly names = new Map<string, string>();

  constructor(private readonly declarations: Declarations) {}

  /** The integers count as finite, since they end at `#maxint`. */
  isFinite(type: Type, outer: readonly Compound[] = []): boolean {
    if (type.kind !== "symbol") return false;
    if (type.name.startsWith("#")) return type.name === "#int" || type.name === "#char";
    // A type is recursive if it contains itself, or a larger type of the same name.
    if (outer.some((other) => other.name === type.name && subterms([other]).length <= subterms([type]).length))
      return false;
    return this.constructorsOf(type).every((shape) =>
      argsOf(shape).every((field) => this.isFinite(field, [...outer, type])),
    );
  }

  /** The premise that the term is a value of the type, which must be finite. */
  membership(term: Term, type: Type): Part {
    const key = keyOf(type);
    if (key === "#int") return integer(term);
    if (!this.names.has(key)) {
      const name = `_type_${key.replace(/\W+/g, "'")}'${this.names.size}`;
      this.names.set(key, name);
      for (const shape of this.constructorsOf(type)) {
        const fields = argsOf(shape).map(() => fresh(term.place));
        const value = { ...shape, args: fields, place: term.place };
        const premises = zip(fields, argsOf(shape)).map(([field, its]) => this.membership(field, its));
        this.rules.push(derivation(atom(name, [value], term.place), premises));
      }
    }
    return atom(this.names.get(key) as string, [term], term.place);
  }

  /** The type's constructors, with their field types instantiated for it. */
  private constructorsOf(type: Type): Type[] {
    const { operators } = this.declarations;
    if (keyOf(type) === "#char")
      return [...CHARACTERS].filter((name) => !operators.has(name)).map((name) => symbol(name, [], type.place));
    return [...operators.values()].flatMap(({ shape, result, isConstructor }) => {
      const types = isConstructor ? unified(result, type, new Map()) : undefined;
      return types ? substituted(shape, types) : [];
    });
  }
}
