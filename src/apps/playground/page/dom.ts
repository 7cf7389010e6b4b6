import { defined } from "../../../support/invariant.js";

type Attributes = Readonly<Record<string, string | number | undefined>>;
type Children = readonly (Node | string)[];

/** A string becomes a text node, and never markup. */
function filled<Made extends Element>(element: Made, attributes: Attributes, children: Children): Made {
  for (const [name, value] of Object.entries(attributes))
    if (value !== undefined) element.setAttribute(name, String(value));
  for (const child of children) element.append(child);
  return element;
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  children: Children = [],
): HTMLElementTagNameMap[Tag] {
  return filled(document.createElement(tag), attributes, children);
}

export function svg(tag: string, attributes: Attributes = {}, children: Children = []): SVGElement {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function button(attributes: Attributes, children: Children, onclick: () => void): HTMLButtonElement {
  return Object.assign(html("button", { type: "button", ...attributes }, children), { onclick });
}

export const byId = <Found extends HTMLElement>(id: string): Found =>
  defined(document.getElementById(id) ?? undefined) as Found;

/** If one of the old children has the keyboard's focus, the new one in its position gets it. */
export function replaceKeepingFocus(parent: HTMLElement, children: readonly HTMLElement[]): void {
  const focused = [...parent.children].findIndex((child) => child.contains(document.activeElement));
  parent.replaceChildren(...children);
  children[focused]?.focus();
}
