import { once } from "../../../../support/collections.js";
import { defined } from "../../../../support/invariant.js";
import { byId } from "../dom.js";

/** The width of a text, in pixels. */
export type Measure = (text: string) => number;

const pen = once((): CanvasRenderingContext2D => {
  const context = defined(document.createElement("canvas").getContext("2d") ?? undefined);
  context.font = getComputedStyle(document.documentElement).getPropertyValue("--mono");
  return context;
});

/** Measures in the drawings' font. Counting characters would misjudge other scripts, and emoji. */
export const measure: Measure = (text) => Math.ceil(pen().measureText(text).width);

/** The padding of the output, a scroll bar, and a drawing's own margins. */
const MARGINS = 56;

/** The width that a drawing can take without scrolling. Its figure cannot tell, since it is not yet in the page. */
export const room = (): number => byId("output").clientWidth - MARGINS;
