import type { Direction } from "../../../core/core.js";
import { defined } from "../../../support/invariant.js";
import type { Row } from "../../commands/breakdown.js";
import { byId, html } from "./dom.js";
import { isBusy, type Outcome } from "./outcome.js";
import type { Store } from "./state.js";
import { nounFor } from "./status.js";

const TICK_MS = 100;

const figure = (name: string, value: string): HTMLElement =>
  html("div", {}, [html("dt", {}, [name]), html("dd", {}, [value])]);

/** With several objectives, each has its number. */
const titleOf = (directions: readonly Direction[], i: number): string =>
  directions.length > 1 ? `${nounFor(directions[i])} of objective ${i + 1}` : nounFor(directions[i]);

/** The time, the value of each objective, and the bound. */
export function showFigures(store: Store): void {
  let [spentMs, since]: [number, number | undefined] = [0, undefined];
  let ticker: ReturnType<typeof setInterval> | undefined;
  const elapsedMs = (): number => spentMs + (since === undefined ? 0 : performance.now() - since);
  const showTime = (): void => byId("time").replaceChildren(`${(elapsedMs() / 1000).toFixed(1)} s`);

  store.watch(
    ({ outcome }) => [outcome.phase],
    ({ outcome }) => {
      spentMs = outcome.phase === "idle" ? 0 : elapsedMs();
      since = isBusy(outcome) ? performance.now() : undefined;
      clearInterval(ticker);
      if (isBusy(outcome)) ticker = setInterval(showTime, TICK_MS);
      byId("figures").hidden = outcome.phase === "idle";
      showTime();
    },
  );
  store.watch(
    ({ outcome }) => [outcome.answer, outcome.bound],
    ({ outcome }) => {
      const costs = (outcome.answer?.cost ?? []).map((amount, i) =>
        figure(titleOf(outcome.directions, i), String(amount)),
      );
      const [time] = byId("figures").children;
      byId("figures").replaceChildren(defined(time), ...costs, ...boundFigure(outcome));
    },
  );
}

/** A bound on a later objective holds only where the earlier ones are at theirs, so the levels stay together. */
function boundFigure({ bound, directions }: Outcome): HTMLElement[] {
  if (!bound) return [];
  const relation = directions.length > 1 ? "no better than" : directions[0] === "maximize" ? "at most" : "at least";
  return [figure("bound", `${relation} ${bound.join(", ")}`)];
}

/** For each objective, a table of what it comes from. */
export function breakdownTables({ answer, directions }: Outcome): HTMLElement[] {
  const rowOf = ({ amount, depth, text }: Row): HTMLElement =>
    html("tr", { class: depth > 0 ? "instances" : "heading" }, [
      html("td", { class: "amount", colspan: depth + 1 }, [String(amount)]),
      html("td", { colspan: 2 - depth }, [text]),
    ]);
  return (answer?.breakdown ?? []).map((rows, i) =>
    html("table", {}, [
      html("caption", {}, [
        `The ${titleOf(directions, i)} ${rows.length > 0 ? "comes from" : "has no part that is not 0."}`,
      ]),
      ...rows.map(rowOf),
    ]),
  );
}
