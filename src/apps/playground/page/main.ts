import { examplesJson } from "../../../generated/examples.js";
import { at } from "../../../support/invariant.js";
import type { Project, TextFile } from "../messages.js";
import { byId, html } from "./dom.js";
import { fragmentFor, isLink, projectIn } from "./link.js";
import { showResults } from "./results.js";
import { showSources } from "./sources.js";
import { IDLE, isBusy, type Outcome, outcomeAfter, Store } from "./state.js";
import { Adviser, Runner } from "./workers.js";

const examples: readonly Project[] = JSON.parse(examplesJson);
const [store, adviser] = [new Store(at(examples, 0)), new Adviser()];
const runner = new Runner((progress) => setOutcome(outcomeAfter(store.state.outcome, progress)));

function setOutcome(outcome: Outcome): void {
  store.update((draft) => Object.assign(draft, { outcome, notice: undefined }));
}

function notify(notice: string): void {
  store.update((draft) => Object.assign(draft, { notice }));
}

function open(project: Project): void {
  // The editor counts a line break as one character.
  const files = project.map(({ name, text }) => ({ name, text: text.replace(/\r\n?/g, "\n") }));
  store.update((draft) => Object.assign(draft, { project: files, file: 1, marks: [], forms: {} }));
}

function stop(): void {
  if (!isBusy(store.state.outcome)) return;
  runner.stop();
  setOutcome({ ...store.state.outcome, phase: "stopped" });
}

function run(): void {
  stop();
  setOutcome({ ...IDLE, phase: "solving" });
  store.update((draft) => Object.assign(draft, { view: "solution" }));
  byId("status").scrollIntoView({ block: "nearest" });
  runner.run(store.state.project);
}

function next(): void {
  if (store.state.outcome.phase !== "found") return;
  setOutcome({ ...store.state.outcome, phase: "solving" });
  runner.next();
}

async function share(): Promise<void> {
  history.replaceState(null, "", await fragmentFor(store.state.project));
  try {
    await navigator.clipboard.writeText(location.href);
    notify("A link with the model and its data has been copied.");
  } catch {
    notify("The page's address now holds the model and its data.");
  }
}

/** On a static host, `model.json` holds `null`. */
async function openFromAddress(): Promise<void> {
  if (isLink(location.hash)) {
    const project = await projectIn(location.hash);
    return project ? open(project) : notify("This link is damaged; perhaps its end is missing.");
  }
  const served: TextFile | null = await fetch("model.json").then((response) => (response.ok ? response.json() : null));
  if (served) open([served]);
}

showResults(store, adviser, showSources(store, adviser));

// An edit makes the result out of date.
store.watch(
  ({ project }) => [project],
  () => {
    stop();
    setOutcome(IDLE);
  },
);
// A button that was disabled outright would lose the keyboard's focus.
store.watch(
  ({ outcome }) => [outcome],
  ({ outcome }) => {
    byId("stop").ariaDisabled = String(!isBusy(outcome));
    byId("next").ariaDisabled = String(outcome.phase !== "found");
  },
);

const menu = byId<HTMLSelectElement>("examples");
menu.append(...examples.map(([{ name }], i) => html("option", { value: i }, [name])));
menu.onchange = () => {
  history.replaceState(null, "", location.pathname);
  open(at(examples, Number(menu.value)));
};
for (const [id, onclick] of Object.entries({ run, stop, next, share })) byId(id).onclick = onclick;
addEventListener("keydown", (event) => {
  const action =
    event.key === "Enter" && (event.ctrlKey || event.metaKey)
      ? event.shiftKey
        ? next
        : run
      : event.key === "Escape" && !event.defaultPrevented
        ? stop
        : undefined;
  if (!action) return;
  event.preventDefault();
  action();
});
addEventListener("hashchange", openFromAddress);
await openFromAddress();
