import { examplesJson } from "../../../generated/examples.js";
import { at } from "../../../support/invariant.js";
import type { Project } from "../project.js";
import type { Desk } from "./desk.js";
import { byId, html } from "./dom.js";
import type { Store } from "./state.js";
import { newWork, type Work } from "./work.js";

const EXAMPLES: readonly Project[] = JSON.parse(examplesJson);

/** A fresh copy of the example with this name, or else of the first. */
export function exampleWork(name?: string): Work {
  const project = EXAMPLES.find(([model]) => model.name === name) ?? at(EXAMPLES, 0);
  return { ...newWork(project), example: project[0].name };
}

export function offerExamples(store: Store, desk: Desk): void {
  const menu = byId<HTMLSelectElement>("examples");
  menu.append(...EXAMPLES.map(([{ name }]) => html("option", {}, [name])));
  menu.onchange = () => desk.open(exampleWork(menu.value));
  store.watch(
    ({ work }) => [work.example],
    ({ work }) => Object.assign(menu, { value: work.example ?? "" }),
  );
}
