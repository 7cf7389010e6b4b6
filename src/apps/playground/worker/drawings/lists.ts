import { type Data, itemsOf } from "../../../../core/value.js";
import type { ListView } from "../../drawing.js";
import { colouring } from "./colours.js";

const MAX_ITEMS = 1000;

export function listView(list: Data): ListView | undefined {
  const items = itemsOf(list);
  if (items.length > MAX_ITEMS) return undefined;
  if (!items.every((item): item is number => typeof item === "number" && item >= 0))
    return { kind: "list", items: items.map(colouring(items)) };
  const largest = Math.max(1, ...items);
  return { kind: "list", items: items.map((item) => ({ text: String(item), colour: "blue", share: item / largest })) };
}
