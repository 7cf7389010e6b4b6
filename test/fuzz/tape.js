import { createHash } from "node:crypto";
import fc from "fast-check";

/**
 * A program is decoded from arrays of random numbers, so that whatever fast-check shrinks them to is well typed too.
 * Zero always takes the simplest way.
 */
export const tapes = (length) => several(fc.nat(9999), length, length);

export const several = (arbitrary, minLength, maxLength) => fc.noBias(fc.array(arbitrary, { minLength, maxLength }));

/** A program's text decides what is tried on it, so that a fault comes again with that text. */
export function tapeFor(text, length = 1000) {
  const bytes = createHash("shake256", { outputLength: 2 * length })
    .update(text)
    .digest();
  return new Tape(
    Array.from({ length }, (_, i) => bytes.readUInt16LE(2 * i)),
    new Set(),
  );
}

export class Tape {
  #next = 0;

  /** The names of the labelled choices go into `used`. */
  constructor(numbers, used) {
    this.numbers = numbers;
    this.used = used;
  }

  below(bound) {
    return (this.numbers[this.#next++] ?? 0) % bound;
  }

  between(low, high) {
    return low + this.below(high - low + 1);
  }

  chance(percent) {
    return this.below(100) >= 100 - percent;
  }

  pick(items) {
    return items[this.below(items.length)];
  }

  /** Takes one of `[label, weight, make]`. */
  choose(options) {
    let rest = this.below(options.reduce((total, [, weight]) => total + weight, 0));
    for (const [label, weight, make] of options) {
      rest -= weight;
      if (rest >= 0) continue;
      this.used.add(label);
      return make();
    }
    throw new Error("no option");
  }
}
