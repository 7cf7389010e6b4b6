import type { TreeNode, TreeView } from "../../drawing.js";
import { html } from "../dom.js";

/** Nested lists, which the style sheet sets side by side and joins with lines. */
function branchOf({ text, colour, field, children }: TreeNode): HTMLElement {
  return html("li", {}, [
    ...(field === undefined ? [] : [html("small", {}, [field])]),
    html("span", { class: "node", "data-colour": colour }, [text]),
    ...(children.length > 0 ? [html("ol", {}, children.map(branchOf))] : []),
  ]);
}

export function tree({ root, text }: TreeView): HTMLElement[] {
  return [html("ol", {}, [branchOf(root)]), html("pre", {}, [text])];
}
