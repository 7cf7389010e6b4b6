import { ModelError, reject } from "../../../support/report/diagnostic.js";
import { listed, quoted, shortened } from "../../../support/report/wording.js";
import type { Type } from "../../types/type.js";
import { BLANK, type Entry, type ReadContext } from "../entry.js";
import { layoutOf } from "../tables/columns.js";
import { isHeadingFor } from "../tables/headings.js";

/** An unknown, and what is needed to read its values. */
export interface Target {
  readonly type: Type;
  readonly context: ReadContext;
}

/** Whether the entry is all that its file holds, and has only the name that the file or its sheet happens to have. */
export const isLoneTable = ({ matchesLoosely, alias, place }: Entry): boolean =>
  matchesLoosely === true && (place.source.sheet === undefined || alias !== undefined);

/** The name of the one unknown that the table can be meant for. Beside other values, it may be meant for none. */
export function meantFor(table: Entry, targets: readonly Target[], isWholePlan: boolean): string | undefined {
  const trials = targets.map((target) => trialOf(table, target));
  const narrowings: ((trial: Trial) => boolean)[] = [
    ({ isNamed }) => isNamed,
    ({ fits }) => fits !== "no",
    ({ isTable }) => isTable,
    ({ fits }) => fits === "wholly",
  ];
  const left = narrowings.reduce((some, holds) => (some.some(holds) ? some.filter(holds) : some), trials);
  const [first, second] = left;
  if (!isWholePlan && first?.fits === "no" && !first.isNamed) return undefined;
  if (!second) return first?.name;
  const { file } = table.place.source;
  const names = shortened(
    listed(
      left.map(({ name }) => quoted(name)),
      "or",
    ),
    200,
  );
  const problem = second.fits === "no" ? `does not read as ${names}` : `could be for ${names}`;
  return reject(`${file} is named like no unknown, and ${problem}`, table.place, {
    hint: `say which it is for, as in ${first?.name}=${file}`,
  });
}

interface Trial {
  readonly name: string;
  /** A heading has the unknown's name, as the one over the values has in a sheet that `--xlsx` wrote. */
  readonly isNamed: boolean;
  readonly isTable: boolean;
  readonly fits: "wholly" | "with lost constructors" | "no";
}

function trialOf(table: Entry, { type, context }: Target): Trial {
  const { name } = context;
  let fits: Trial["fits"] = "wholly";
  let isNamed = false;
  try {
    const value = table.read(type, {
      ...context,
      warn: () => {},
      onLost: () => {
        fits = "with lost constructors";
      },
      onHeader: (headings) => {
        isNamed = isHeadingFor(headings.at(-1) ?? "", name) && name !== "value";
      },
    });
    // Any line of text could be the heading of a value that is left blank.
    if (value === BLANK) fits = "no";
  } catch (thrown) {
    if (!(thrown instanceof ModelError)) throw thrown;
    fits = "no";
  }
  return { name, isNamed, isTable: layoutOf(type) !== undefined, fits };
}
