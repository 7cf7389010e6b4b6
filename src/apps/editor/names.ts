import { FMS_LEXICON, tokensOf } from "../../front/syntax/tokens.js";
import type { Name } from "../../front/syntax/tree.js";
import { scopeOf } from "../../front/types/scopes.js";
import { arrows, named, printType } from "../../front/types/type.js";
import type { Typed } from "../../front/types/typecheck.js";
import type { Place, Source } from "../../support/report/source.js";
import { listed } from "../../support/report/wording.js";
import type { Survey } from "./survey.js";

export interface Meaning {
  /** The offsets of the name that was asked about. */
  readonly start: number;
  readonly end: number;
  /** Such as `rows : Set Int`. A type has none. */
  readonly signature: string | undefined;
  readonly declaration: Place;
}

export interface Completion {
  readonly label: string;
  readonly kind: "function" | "variable" | "constructor" | "type" | "keyword";
  readonly detail?: string;
}

const PHRASES = [
  "element of",
  "subset of",
  "permutation of",
  "function from",
  "function to",
  "proposition",
  "predicate",
];
const BUILTIN_TYPES = ["Int", "Bool", "String", "Set", "List"];
const isWord = (text: string): boolean => /^(?:[\p{L}_]|[!?]$)/u.test(text);

/** The name at an offset of the model. In a statement with an error, only top-level names are known. */
export function meaningAt(model: Source, { source, typed }: Survey, offset: number): Meaning | undefined {
  const token = tokensOf(model).find(({ text, start, end }) => isWord(text) && start <= offset && offset <= end);
  if (!token || !typed) return undefined;
  const { text, start, end } = token;
  const isHere = ({ place }: Name): boolean => place.source === source && place.start === start && place.end === end;
  const { values, constructors, types } = scopeOf(typed.main, typed.prelude);
  const exact =
    [...typed.referents].find(([use]) => isHere(use))?.[1] ??
    [...typed.types.keys()].find((key): key is Name => "text" in key && isHere(key));
  const declarations = exact ? [exact] : (values.get(text) ?? constructors.get(text) ?? types.get(text) ?? []);
  const [first] = declarations;
  if (!first) return undefined;
  const type = typesOf(declarations, typed);
  return { start, end, signature: type && `${text} : ${type}`, declaration: first.place };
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

/** What may be written at an offset: the top-level names, and the other words of the statement so far. */
export function completionsAt(model: Source, { typed }: Survey, offset: number): Completion[] {
  const before = tokensOf(model).filter(({ end }) => end < offset);
  const words = before
    .slice(before.findLastIndex(({ text }) => text === ".") + 1)
    .filter(({ text }) => /^[\p{Ll}\p{Lo}]/u.test(text));
  const declared = (kind: "values" | "constructors" | "types"): Completion[] =>
    Array.from(typed ? scopeOf(typed.main, typed.prelude)[kind] : [], ([label, names]) => {
      const detail = typed && typesOf(names, typed);
      const valueKind = detail?.includes("->") ? "function" : "variable";
      return { label, detail, kind: kind === "values" ? valueKind : kind === "types" ? "type" : "constructor" };
    });
  const all: Completion[] = [
    ...words.map(({ text }): Completion => ({ label: text, kind: "variable" })),
    ...BUILTIN_TYPES.map((label): Completion => ({ label, kind: "type" })),
    ...[...FMS_LEXICON.reserved, ...PHRASES].map((label): Completion => ({ label, kind: "keyword" })),
    ...declared("types"),
    ...declared("constructors"),
    ...declared("values"),
  ];
  return [...new Map(all.map((completion) => [completion.label, completion])).values()];
}
