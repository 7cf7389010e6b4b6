import { byId } from "./dom.js";
import { hasNext, IDLE, isBusy, outcomeAfter } from "./outcome.js";
import { Runner } from "./runner.js";
import type { Store } from "./state.js";

/** Run, Stop and Next solution, with their keys. */
export function offerRunning(store: Store): void {
  const runner = new Runner(
    (progress) => store.set({ outcome: outcomeAfter(store.state.outcome, progress) }),
    () => isBusy(store.state.outcome),
  );
  let runs = 0;

  function solve(): void {
    store.set({ outcome: { ...store.state.outcome, phase: "solving", errors: IDLE.errors }, view: "solution" });
    byId("status").scrollIntoView({ block: "nearest" });
    runner.solve({ run: runs, project: store.state.work.files, seen: store.state.outcome.seen });
  }

  function stop(): void {
    if (!isBusy(store.state.outcome)) return;
    runner.stop();
    store.set({ outcome: { ...store.state.outcome, phase: "stopped" } });
  }

  function reset(): void {
    stop();
    runner.forget();
    store.set({ outcome: IDLE });
  }

  function run(): void {
    reset();
    runs++;
    solve();
  }

  function next(): void {
    if (hasNext(store.state.outcome)) solve();
  }

  // An edit makes the result out of date.
  store.watch(({ work }) => [work.files], reset);
  // A button that was disabled outright would lose the keyboard's focus.
  store.watch(
    ({ outcome }) => [outcome],
    ({ outcome }) => {
      byId("stop").setAttribute("aria-disabled", String(!isBusy(outcome)));
      byId("next").setAttribute("aria-disabled", String(!hasNext(outcome)));
    },
  );

  for (const [id, onclick] of Object.entries({ run, stop, next })) byId(id).onclick = onclick;
  addEventListener("keydown", (event) => {
    if (event.defaultPrevented || document.querySelector("dialog[open]")) return;
    const isRun = event.key === "Enter" && (event.ctrlKey || event.metaKey);
    const action = isRun ? (event.shiftKey ? next : run) : event.key === "Escape" ? stop : undefined;
    if (!action) return;
    event.preventDefault();
    action();
  });
}
