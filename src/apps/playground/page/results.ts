import { byId, html } from "./dom.js";
import { draw } from "./draw.js";
import { offerExports } from "./exporting.js";
import { breakdownTables, showFigures } from "./figures.js";
import { showForms } from "./forms.js";
import { isAmong, markList, type Reveal } from "./mark-list.js";
import type { Store, View } from "./state.js";
import { statusOf } from "./status.js";

const VIEWS: readonly View[] = ["solution", "core", "graph", "lifted", "asp"];

/** The right side: the outcome of the run, or an earlier form of the program. */
export function showResults(store: Store, reveal: Reveal): void {
  const choiceOf = (view: View): HTMLInputElement => byId(`view-${view}`);
  for (const view of VIEWS) choiceOf(view).onchange = () => store.set({ view });
  store.watch(
    ({ view }) => [view],
    ({ view }) => {
      choiceOf(view).checked = true;
      byId("summary").hidden = view !== "solution";
      byId("solution").hidden = view !== "solution";
      byId("forms").hidden = view === "solution";
    },
  );
  store.watch(
    ({ outcome }) => [statusOf(outcome)],
    ({ outcome }) => byId("status").replaceChildren(statusOf(outcome)),
  );
  store.watch(
    ({ outcome: { errors, conflict, warnings }, review }) => [errors, conflict, warnings, review],
    ({ outcome: { errors, conflict, warnings }, review }) => {
      // The others are listed under the model.
      const news = warnings.map(({ mark }) => mark).filter((mark) => !isAmong(mark, review.marks));
      byId("findings").replaceChildren(
        html("ul", { class: "marks" }, markList([...errors, ...(conflict?.marks ?? [])], reveal)),
        ...(conflict?.sums ? [html("p", { class: "sums" }, [conflict.sums])] : []),
        html("ul", { class: "marks" }, markList(news, reveal)),
      );
    },
  );
  store.watch(
    ({ outcome, view }) => [outcome.answer, view],
    ({ outcome, view }) => {
      byId("drawings").replaceChildren(...(view === "solution" ? (outcome.answer?.drawings.map(draw) ?? []) : []));
      byId("breakdown").hidden = !outcome.answer?.breakdown.length;
      byId("breakdown-tables").replaceChildren(...breakdownTables(outcome));
    },
  );
  showFigures(store);
  offerExports(store);
  showForms(store, reveal);
}
