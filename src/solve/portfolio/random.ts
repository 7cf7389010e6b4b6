import { at } from "../../support/invariant.js";

/** The state of a generator of pseudo-random numbers. It is plain data, so a search can stop and go on. */
export interface Dice {
  seed: number;
}

/** A number from 0 up to but not including 1, by a linear congruential step with a mix of its bits. */
export function roll(dice: Dice): number {
  dice.seed = (Math.imul(dice.seed, 1664525) + 1013904223) | 0;
  const mixed = Math.imul(dice.seed ^ (dice.seed >>> 15), 0x2c1b3c6d);
  return ((mixed ^ (mixed >>> 13)) >>> 0) / 2 ** 32;
}

/** A position, each with a chance in proportion to its weight. */
export function draw(dice: Dice, weights: readonly number[]): number {
  let rest = roll(dice) * weights.reduce((sum, weight) => sum + weight, 0);
  for (const [position, weight] of weights.entries()) {
    rest -= weight;
    if (rest < 0) return position;
  }
  return weights.length - 1;
}

export function swap<T>(items: T[], i: number, j: number): void {
  [items[i], items[j]] = [at(items, j), at(items, i)];
}

export function shuffled<T>(dice: Dice, items: readonly T[]): T[] {
  const order = [...items];
  for (let i = order.length - 1; i > 0; i--) swap(order, i, Math.floor(roll(dice) * (i + 1)));
  return order;
}
