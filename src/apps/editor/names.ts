import { FMS_LEXICON, type Token, tokensOf } from "../../front/syntax/tokens.js";
import { type Name, statementsOf } from "../../front/syntax/tree.js";
import { scopeOf } from "../../front/types/scopes.js";
import { arrows, BUILTIN_TYPES, named, printType } from "../../front/types/type.js";
import type { Typed } from "../../front/types/typecheck.js";
import { unique } from "../../support/collections.js";
import type { Place, Source } from "../../support/report/source.js";
import { listed } from "../../support/report/wording.js";
import { cursorAt } from "./cursor.js";
import { type Sketch, sketchAt } from "./sketch.js";
import type { Survey } from "./survey.js";

export interface Meaning {
  /** The offsets of the name that was asked about. */
  readonly start: number;
  readonly end: number;
  /** Such as `rows : Set Int`. A type has none, nor has a name whose definition has an error. */
  readonly signature: string | undefined;
  readonly declaration: Place;
}

export interface Completion {
  readonly label: string;
  readonly kind: "function" | "variable" | "constructor" | "type" | "keyword";
  readonly detail?: string;
}

/** What may follow `::`. */
const CHOICES = [
  ["element", "of"],
  ["subset", "of"],
  ["permutation", "of"],
  ["function", "from"],
  ["function", "to"],
  ["proposition"],
  ["predicate"],
] as const;

/** The name at an offset of the model. In a statement with an error, only top-level names are known. */
export function meaningAt(model: Source, known: Survey, offset: number): Meaning | undefined {
  const statement = known.statements.findLast(({ place }) => place.start <= offset);
  const token = statement?.names.find(({ start, end }) => start <= offset && offset <= end);
  if (!statement || !token || !known.typed || !cursorAt(model, offset)) return undefined;
  const { text, start, end } = token;
  const declarations = known.omitted.has(statement)
    ? declarationsByText(token, statement, known, known.typed)
    : declarationsByPlace(token, known.source, known.typed);
  const [first] = declarations;
  if (!first) return undefined;
  const type = typesOf(declarations, known.typed);
  return { start, end, signature: type && `${text} : ${type}`, declaration: first.place };
}

function declarationsByPlace({ text, start }: Token, source: Source, typed: Typed): readonly Name[] {
  const isHere = ({ place }: Name): boolean => place.source === source && place.start === start;
  const { values, constructors, types } = scopeOf(typed.main, typed.prelude);
  const exact =
    [...typed.referents].find(([use]) => isHere(use))?.[1] ??
    [...typed.types.keys(), ...typed.variants.keys()].find((key): key is Name => "text" in key && isHere(key));
  if (exact) return [exact];
  const annotated = statementsOf(typed.main.statements, "annotation").map(({ name }) => name);
  if ([...annotated, ...typed.fieldChoices.keys()].some(isHere)) return values.get(text) ?? [];
  return ([...typed.constructors.keys()].some(isHere) ? constructors : types).get(text) ?? [];
}

function declarationsByText(token: Token, statement: Sketch, { omitted }: Survey, typed: Typed): readonly Name[] {
  const { text } = token;
  const isSame = (other: Token): boolean => other.text === text;
  const asName = (place: Token): Name => ({ text, place });
  if (statement.declared.includes(token)) return [asName(token)];
  if (statement.locals.some(isSame)) return [];
  const untyped = [...omitted].flatMap(({ declared }) => declared.filter(isSame));
  if (untyped.length > 0) return untyped.map(asName);
  const { values, constructors, types } = scopeOf(typed.main, typed.prelude);
  const value = statement.inTypes.includes(token) ? undefined : (values.get(text) ?? constructors.get(text));
  return value ?? types.get(text) ?? [];
}

/** A field that records share has a type for each of them. */
function typesOf(declarations: readonly Name[], typed: Typed): string | undefined {
  const types = declarations.flatMap((declaration) => typeOf(declaration, typed) ?? []);
  return types.length > 0 ? listed(types, "or") : undefined;
}

function typeOf(declaration: Name, typed: Typed): string | undefined {
  const type = typed.types.get(declaration);
  if (type) return printType(type);
  const made = typed.variants.get(declaration);
  return made && printType(arrows(made.fields, named(made.of, made.of.parameters)));
}

/** What may replace the word that is being written at an offset. */
export function completionsAt(model: Source, known: Survey, offset: number): Completion[] {
  const cursor = cursorAt(model, offset);
  if (!cursor || /^\d/.test(cursor.prefix)) return [];
  const [secondLast, last] = [cursor.before.at(-2)?.text, cursor.before.at(-1)?.text];
  if (last === "::") return choicesBefore(tokensOf(model).find(({ start }) => start > offset)).map(keyword);
  const secondWords = CHOICES.flatMap(([first, second]) => (first === last && second ? keyword(second) : []));
  if (secondLast === "::" && secondWords.length > 0) return secondWords;

  const omitted = [...known.omitted].flatMap(({ declared }) => declared);
  const untyped = [...omitted, ...(sketchAt(known.statements, offset)?.locals ?? [])].filter(
    ({ start, end }) => offset < start || end < offset,
  );
  // Of two with one label the later wins, as a local name hides a top-level one.
  const all: Completion[] = [
    ...Object.keys(BUILTIN_TYPES).map((label): Completion => ({ label, kind: "type" })),
    ...[...FMS_LEXICON.reserved, "alias", "to"].map(keyword),
    ...(known.typed ? topLevelNames(known.typed) : []),
    ...untyped.map(({ text }): Completion => ({ label: text, kind: /^\p{Lu}/u.test(text) ? "type" : "variable" })),
  ];
  return [...new Map(all.map((completion) => [completion.label, completion])).values()];
}

const keyword = (label: string): Completion => ({ label, kind: "keyword" });

/** A choice's second word is left out if it is there already. */
const choicesBefore = (next: Token | undefined): string[] =>
  unique(CHOICES.map((words) => (["of", "from", "to"].includes(next?.text ?? "") ? words[0] : words.join(" "))));

function topLevelNames(typed: Typed): Completion[] {
  const { values, constructors, types } = scopeOf(typed.main, typed.prelude);
  return [
    ...Array.from(types.keys(), (label): Completion => ({ label, kind: "type" })),
    ...Array.from(
      constructors,
      ([label, names]): Completion => ({ label, kind: "constructor", detail: typesOf(names, typed) }),
    ),
    ...Array.from(values, ([label, names]): Completion => {
      const detail = typesOf(names, typed);
      return { label, kind: detail?.includes("->") ? "function" : "variable", detail };
    }),
  ];
}
