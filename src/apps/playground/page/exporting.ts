import { stemOf } from "../../../front/data/entry.js";
import type { SheetPlan } from "../../../front/data/workbook/plan.js";
import { workbookBytes } from "../../../front/data/workbook/write.js";
import { diagnosticsIn } from "../../../support/report/thrown.js";
import { Printer } from "../../commands/printer.js";
import type { Answer } from "../messages.js";
import { button, byId } from "./dom.js";
import { download } from "./download.js";
import { dismiss, notify } from "./notices.js";
import type { Outcome } from "./outcome.js";
import type { State, Store } from "./state.js";
import { titleOf } from "./work.js";

/** The buttons that download the answer on show. */
export function offerExports(store: Store): void {
  const offersOf = ({ outcome, work }: State): Map<string, () => void> => {
    const { answer } = outcome;
    if (!answer) return new Map();
    const [{ tables, sheets }, stem] = [answer.exports, `${stemOf(titleOf(work))}-solution`];
    const offers = new Map<string, () => void>();
    for (const { name, csv } of tables) offers.set(`CSV of ${name}`, () => download(`${name}.csv`, csv));
    if (sheets) offers.set("Workbook", () => downloadWorkbook(`${stem}.xlsx`, sheets));
    return offers.set("JSON", () => download(`${stem}.json`, jsonOf(outcome, answer)));
  };
  // The buttons are made anew only when the choice changes, so that an improvement does not spoil a click.
  store.watch(
    (state) => [[...offersOf(state).keys()].join()],
    (state) => {
      const labels = [...offersOf(state).keys()];
      byId("exports").hidden = labels.length === 0;
      dismiss("download");
      byId("export-buttons").replaceChildren(
        ...labels.map((label) => button({}, [label], () => offersOf(store.state).get(label)?.())),
      );
    },
  );
}

/** What `fms run --json` prints for this one solution. An answer that is not proved is that of an interrupted run. */
function jsonOf({ warnings, bound, seen, isExhausted }: Outcome, { exports, cost }: Answer): string {
  const parts: string[] = [];
  const printer = new Printer({ out: (text) => void parts.push(text), err() {} }, { json: true, limit: 1 });
  const isProved = seen.length > 0;
  for (const { report } of warnings) printer.print(report);
  if (bound) printer.print({ kind: "bound", bound });
  printer.print({ kind: isProved ? "solution" : "improvement", text: exports.json, cost });
  if (isExhausted && seen.length === 1) printer.print({ kind: "exhausted" });
  printer.print({ kind: "end", ending: isProved ? "found" : "interrupted" });
  return parts.join("");
}

async function downloadWorkbook(name: string, sheets: readonly SheetPlan[]): Promise<void> {
  try {
    download(name, await workbookBytes(sheets));
  } catch (thrown) {
    const reasons = diagnosticsIn(thrown).flatMap(({ message, hint }) => [message, hint ?? []].flat());
    notify("download", `The workbook cannot be written: ${reasons.join("; ")}.`);
  }
}
