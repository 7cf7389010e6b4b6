import { at } from "../support/invariant.js";
import { reject } from "../support/report/diagnostic.js";
import type { Place } from "../support/report/source.js";
import { didYouMean, plural } from "../support/report/wording.js";
import { comparison, type Part } from "./rules.js";
import { listOf, number, operation, type Term } from "./terms.js";

export interface Builtin {
  /** A letter for each argument: an Element, a List or Set of them, a Collection of either kind, a Number, Any list. */
  readonly types: string;
  /**
   * The binding patterns that it can be called with: `b` for an argument that must be bound, and `f` for a free one.
   */
  readonly modes: readonly string[];
  /** Whether its results are made of parts of its arguments, and are never longer than the arguments. */
  readonly shrinks?: boolean;
}

/** `prelude/terms.dlv` defines all of these but `int`. */
export const BUILTINS: ReadonlyMap<string, Builtin> = new Map(
  Object.entries<Builtin>({
    int: { types: "N", modes: ["b"] },
    head: { types: "LE", modes: ["bf"], shrinks: true },
    last: { types: "LE", modes: ["bf"], shrinks: true },
    tail: { types: "LL", modes: ["bf"], shrinks: true },
    length: { types: "LN", modes: ["bf"] },
    reverse: { types: "LL", modes: ["bf"], shrinks: true },
    flatten: { types: "AL", modes: ["bf"] },
    append: { types: "LLL", modes: ["bbf", "ffb"] },
    member: { types: "EC", modes: ["fb"], shrinks: true },
    memberNth: { types: "LNE", modes: ["bff"], shrinks: true },
    subList: { types: "LL", modes: ["fb"], shrinks: true },
    select: { types: "ELL", modes: ["fbf"], shrinks: true },
    insLast: { types: "LEL", modes: ["bbf"] },
    insNth: { types: "LENL", modes: ["bbbf"] },
    delete: { types: "CEC", modes: ["bbf"], shrinks: true },
    delNth: { types: "LNL", modes: ["bbf"], shrinks: true },
    card: { types: "SN", modes: ["bf"] },
    union: { types: "SSS", modes: ["bbf"] },
    intersection: { types: "SSS", modes: ["bbf"], shrinks: true },
    difference: { types: "SSS", modes: ["bbf"], shrinks: true },
    subSet: { types: "SS", modes: ["fb"], shrinks: true },
    insert: { types: "SES", modes: ["bbf"] },
  }),
);

interface Shorthand {
  readonly arity?: number;
  readonly term: (args: readonly Term[], place: Place) => Term;
}

/** The built-in functions that are just another way to write a term. */
const SHORTHANDS: ReadonlyMap<string, Shorthand> = new Map(
  Object.entries<Shorthand>({
    succ: { arity: 1, term: (args, place) => operation("+", [...args, number(1, place)], place) },
    prec: { arity: 1, term: (args, place) => operation("-", [...args, number(1, place)], place) },
    mod: { arity: 2, term: (args, place) => operation("mod", args, place) },
    absdiff: { arity: 2, term: (args, place) => operation("abs", [operation("-", args, place)], place) },
    int: { arity: 2, term: (args, place) => operation("..", args, place) },
    list: { term: listOf },
    set: { term: (args, place) => ({ kind: "set", name: "{…}", args, place }) },
  }),
);

function nameFor(written: string, place: Place): string {
  const names = [...BUILTINS.keys(), ...SHORTHANDS.keys()];
  const plain = written.toLowerCase() === "#getnth" ? "#membernth" : written.toLowerCase();
  return (
    names.find((name) => `#${name.toLowerCase()}` === plain) ??
    reject(`there is no built-in \`${written}\``, place, {
      hint: didYouMean(
        written,
        names.map((name) => `#${name}`),
      ),
    })
  );
}

/** A built-in as a function of all but its last argument. */
export function call(written: string, args: readonly Term[], place: Place): Term {
  const name = nameFor(written, place);
  const shorthand = SHORTHANDS.get(name);
  const arity = shorthand ? (shorthand.arity ?? args.length) : (BUILTINS.get(name)?.types.length ?? 0) - 1;
  if (args.length !== arity)
    reject(`\`${written}\` takes ${plural(arity + 1, "argument")}, or ${arity} as a function`, place);
  return shorthand?.term(args, place) ?? { kind: "call", name, args, place };
}

/** A built-in as a predicate. */
export function builtin(written: string, args: readonly Term[], place: Place): Part {
  const name = nameFor(written, place);
  if (args.length === BUILTINS.get(name)?.types.length) return { kind: "builtin", name, args, place };
  if (args.length === 0) reject(`\`${written}\` needs arguments`, place);
  const value = call(written, args.slice(0, -1), place);
  return comparison(at(args, -1), "=", value, place);
}
