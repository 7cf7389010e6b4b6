import { button, byId, html } from "./dom.js";

/** Each has an element `notice-…`, beside the controls that cause its notices. */
type Spot = "storage" | "foreign" | "work" | "opening" | "share" | "download";

interface Action {
  readonly label: string;
  act(): void;
}

/** The notice stays until it is dismissed or replaced. */
export function notify(spot: Spot, text: string, action?: Action): void {
  const closing = (act?: () => void) => (): void => {
    dismiss(spot);
    act?.();
  };
  const element = byId(`notice-${spot}`);
  // A screen reader would read the same text again.
  if (!action && element.querySelector("span")?.textContent === text) return;
  element.replaceChildren(
    html("p", { class: "notice" }, [
      html("span", {}, [text]),
      ...(action ? [button({}, [action.label], closing(action.act))] : []),
      button({ class: "dismiss", "aria-label": "Dismiss" }, ["×"], closing()),
    ]),
  );
}

export function dismiss(spot: Spot): void {
  byId(`notice-${spot}`).replaceChildren();
}
