// A drawing's figure: its name, the switch between its views, and the view that is chosen.
import type { Drawing, View } from "../drawing.js";
import { button, html } from "./dom.js";
import { graph } from "./drawings/graph.js";
import { grid, list, table } from "./drawings/tables.js";
import { timeline } from "./drawings/timeline.js";
import { tree } from "./drawings/tree.js";

/** The kind of view that the user chose for each name. Each solution is drawn afresh, and the choice outlasts that. */
const choices = new Map<string, View["kind"]>();

export function draw(drawing: Drawing): HTMLElement {
  const { name, alternatives = [] } = drawing;
  const views = [drawing, ...alternatives];
  const frame = html("div", { class: "frame", role: "group", "aria-label": name });
  const buttons = views.map((view) =>
    button({ value: view.kind }, [view.kind.replace(/^./, (initial) => initial.toUpperCase())], () => {
      choices.set(name, view.kind);
      show(view);
    }),
  );
  const switcher = html("span", { class: "switch", role: "group", "aria-label": `Show ${name} as` }, buttons);
  const figure = html("figure", { "data-name": name }, [
    html("figcaption", {}, [html("span", {}, [name]), ...(views.length > 1 ? [switcher] : [])]),
    frame,
  ]);

  function show(view: View): void {
    figure.className = view.kind;
    for (const each of buttons) each.setAttribute("aria-pressed", String(each.value === view.kind));
    frame.replaceChildren(...partsOf(view));
    frame.scrollTo(0, 0);
  }

  show(views.find(({ kind }) => kind === choices.get(name)) ?? drawing);
  keepPlace(name, figure);
  return figure;
}

function partsOf(view: View): Element[] {
  switch (view.kind) {
    case "text":
      return [html("pre", {}, [view.text])];
    case "table":
      return table(view);
    case "grid":
    case "board":
      return grid(view);
    case "list":
      return [list(view)];
    case "tree":
      return tree(view);
    case "graph":
      return [graph(view)];
    case "timeline":
      return [timeline(view)];
  }
}

/** Takes over the scrolling and the focus from the figure that this one is about to replace. */
function keepPlace(name: string, figure: HTMLElement): void {
  const old = document.querySelector(`figure[data-name="${CSS.escape(name)}"]`);
  const oldFrame = old?.querySelector(".frame");
  if (!oldFrame) return;
  const { scrollLeft, scrollTop } = oldFrame;
  const focused = old?.querySelector(":focus");
  const selector = focused?.matches(".switch button") ? `[value="${focused.getAttribute("value")}"]` : ".frame";
  // By then the caller has put the figure into the page.
  queueMicrotask(() => {
    figure.querySelector(".frame")?.scrollTo(scrollLeft, scrollTop);
    if (focused) figure.querySelector<HTMLElement>(selector)?.focus({ preventScroll: true });
  });
}
