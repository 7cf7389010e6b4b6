import type { Value } from "../../core/value.js";
import { remember } from "../../support/collections.js";
import { reject, type Warn, warning } from "../../support/report/diagnostic.js";
import type { Place, Source } from "../../support/report/source.js";
import { quoted } from "../../support/report/wording.js";
import type { Module } from "../syntax/modules.js";
import { parseExpression } from "../syntax/parse.js";
import type { Given } from "../syntax/tree.js";
import { givenTypes } from "../types/givens.js";
import { isBuiltin, notationOf, printType, type Type } from "../types/type.js";
import { Unreadable } from "./cells/cell.js";
import { readCell } from "./cells/read.js";
import { optionalOf } from "./cells/shapes.js";
import type { Entry } from "./entry.js";

/** For some `given`s, by name, the text of an FMS expression, or of a `Date`, `Time` or `Decimal` as a cell has it. */
export type Overrides = ReadonlyMap<string, string>;

export interface Overridden {
  readonly main: Module;
  /** The overrides that are cells. */
  readonly cells: readonly Entry[];
}

/** An expression replaces the `given`'s default, so it is checked like a default and may use the model's names. */
export function overridden(main: Module, prelude: Module, overrides: Overrides, warn: Warn): Overridden {
  if (overrides.size === 0) return { main, cells: [] };
  const [cells, amended] = [[] as Entry[], new Map<Module, Module>()];
  const types = givenTypes(main, prelude);

  function overriddenGiven(given: Given): Given {
    const [name, type] = [given.name.text, types.get(given)];
    const source = { file: `-D ${name}`, text: overrides.get(name) ?? "" };
    if (!overrides.has(name)) return given;
    const cell = type && asCell(name, source, type);
    if (cell) cells.push(cell);
    else if (type) warnOfDate(name, source, type, warn);
    return cell ? given : { ...given, value: parseExpression(source) };
  }

  function amend(module: Module): Module {
    return remember(amended, module, () => ({
      statements: module.statements.map((statement) =>
        statement.kind === "given" ? overriddenGiven(statement) : statement,
      ),
      imports: module.imports.map(amend),
    }));
  }
  return { main: amend(main), cells };
}

const wholeOf = (source: Source): Place => ({ source, start: 0, end: source.text.length });

/** Without an infix call, no expression of these types starts with a digit, a sign or a quote. Such a text is a cell. */
function asCell(name: string, source: Source, type: Type): Entry | undefined {
  if (!notationOf(optionalOf(type)?.inner ?? type)) return undefined;
  const text = source.text.trim();
  const cell = { text: text.replace(/^"(.*)"$/, "$1") };
  const value = readCell(cell, type);
  // Type checking declares the types anew, and a value equals the model's own only if it has their constructors.
  if (!(value instanceof Unreadable))
    return { name, place: wholeOf(source), read: (checked) => readCell(cell, checked) as Value };
  if (!/^[\d"+\-\p{Sc}]/u.test(text) || text.includes("`")) return undefined;
  return reject(`${quoted(name)} must be of type ${printType(type)}, but is ${quoted(text)}`, wholeOf(source), {
    hint: value.hint,
  });
}

function warnOfDate(name: string, source: Source, type: Type, warn: Warn): void {
  if (!isBuiltin(type, "Int") || !/^\s*(?:\d{4}([-/])\d\d?\1\d\d?|\d\d?([-/])\d\d?\2\d{4})\s*$/.test(source.text))
    return;
  warn(
    warning(`${quoted(name)} is an Int, so this is arithmetic and not a date`, wholeOf(source), {
      hint: `for a date, declare \`given ${name} : Date.\``,
    }),
  );
}
