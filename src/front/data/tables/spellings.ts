import type { Value } from "../../../core/value.js";
import { once, remember } from "../../../support/collections.js";
import { type Warn, warning } from "../../../support/report/diagnostic.js";
import { quoted, shortened } from "../../../support/report/wording.js";
import { folded } from "../cells/strings.js";
import { valuesWithin } from "../collections.js";
import type { Text } from "./cell-report.js";
import { describeSpot, placeOf, type Spot } from "./sheet.js";

/** More warnings about one table would bury the others. */
const MAX_WARNINGS = 20;

/** For each folded string of a table, its spellings, and where each first occurs. */
type Index = ReadonlyMap<string, ReadonlyMap<string, Spot>>;

const stringsIn = (value: Value): string[] => valuesWithin(value).filter((part) => typeof part === "string");

function indexOf(texts: readonly Text[]): Index {
  const index = new Map<string, Map<string, Spot>>();
  for (const { value, spot } of texts) {
    for (const text of stringsIn(value))
      remember(
        remember(index, folded(text), () => new Map()),
        text,
        () => spot,
      );
  }
  return index;
}

/** Warns of strings in two tables that differ only in case, accents or spaces, and so will not match. */
export class Spellings {
  private readonly earlier: (() => Index)[] = [];

  constructor(private readonly warn: Warn) {}

  /** Compares the strings of a table with those of the tables that were read before it. */
  compare(texts: readonly Text[]): void {
    if (texts.length === 0) return;
    const own = once(() => indexOf(texts));
    const clashes = this.earlier.flatMap((other) =>
      [...own()].flatMap(([key, here]) => clashBetween(here, other().get(key) ?? new Map())),
    );
    const byCell = new Map(clashes.toReversed().map((clash) => [clash[0][0], clash]));
    for (const [[text, spot], [otherText, otherSpot]] of [...byCell.values()].reverse().slice(0, MAX_WARNINGS)) {
      const [here, there] = [text, otherText].map((each) => quoted(shortened(each, 40)));
      this.warn(
        warning(
          `${describeSpot(spot)}: ${here} is not the same as ${there} in ${describeSpot(otherSpot)}`,
          placeOf(spot),
          {
            hint: "they differ only in case, accents or spaces; if they mean the same, spell them alike",
          },
        ),
      );
    }
    this.earlier.push(own);
  }
}

type Spelling = readonly [text: string, spot: Spot];

/** Two tables that both have each spelling tell them apart on purpose. */
function clashBetween(here: ReadonlyMap<string, Spot>, there: ReadonlyMap<string, Spot>): [Spelling, Spelling][] {
  const pairs = [...here].flatMap((own) => [...there].map((other): [Spelling, Spelling] => [own, other]));
  return pairs.filter(([[own], [other]]) => own !== other && !(there.has(own) && here.has(other))).slice(0, 1);
}
