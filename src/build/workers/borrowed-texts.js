// Takes the place of `support/workers/texts.ts` in a worker's text, which would otherwise hold all the others.
import { remember } from "../../support/collections.ts";
import { parentOf } from "./any-platform.js";

const texts = new Map();

function borrow(name) {
  const parent = parentOf();
  return new Promise((resolve) => {
    parent.listen(({ borrowed, text }) => borrowed === name && resolve(text));
    parent.post({ borrowed: name });
  });
}

export const textOf = (name) => remember(texts, name, () => borrow(name));
