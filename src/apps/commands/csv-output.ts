import { stringify } from "csv-stringify/sync";
import type { Checked } from "../../compile.js";
import { Closure } from "../../core/value.js";
import { csvCell } from "../../front/data/cells/write.js";
import { layoutOf, toRows } from "../../front/data/tables/columns.js";
import { printType } from "../../front/types/type.js";
import { defined } from "../../support/invariant.js";
import { reject } from "../../support/report/diagnostic.js";
import { didYouMean, listed, quoted } from "../../support/report/wording.js";
import type { Format } from "./formats.js";
import { shownType } from "./shown.js";

/** One shown value as a table that reads back in. */
export function csvFormat(name: string, { program, typed }: Checked): Format {
  const names = program.shown.map((shown) => shown.name);
  const shown = program.shown.find((candidate) => candidate.name === name);
  if (!shown)
    reject(`--csv needs a shown name, and ${quoted(name)} is none`, undefined, {
      hint: didYouMean(name, names) ?? `the model shows ${listed(names.map(quoted)) || "nothing"}`,
    });
  const type = shownType(shown, typed);
  const layout = type && layoutOf(type);
  if (!layout)
    reject(
      `--csv needs a set, a list or a function${type ? `, but ${quoted(name)} is of type ${printType(type)}` : ""}`,
      shown.place,
    );
  return ({ values }) => {
    const value = defined(values.get(name));
    if (value instanceof Closure) reject(`${quoted(name)} is a formula, and has no table`, shown.place);
    return stringify(
      [layout.columns.map((column) => column.name), ...toRows(value, layout).map((row) => row.map(csvCell))],
      { quoted_match: /[;|\t]/ },
    );
  };
}
