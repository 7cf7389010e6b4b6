import fc from "fast-check";
import { generated } from "./program.js";
import { Tape, tapes } from "./tape.js";

// Exhaustive search needs small ranges, which the compiler would never give digits. So it is told to, in a small base,
// and to take small sums, products and ranges for wide, heavy and long ones. That reaches every carry, and every mix
// of representations. It is also told to give every list and tree slots, and to build every statement as a circuit in
// one of the ways that it otherwise compares, or none.

const WAYS = ["digits", "digits", "digits", "order", "values"];

function forced(program, numbers, percent, circuits) {
  const tape = new Tape(numbers, program.used);
  if (!tape.chance(percent)) return program;
  const names = [...program.text.matchAll(/^(\w+)[^:\n]*::/gm)].map(([, name]) => name);
  const ways = names.map(() => tape.pick(WAYS));
  const forcing = {
    unknowns: Object.fromEntries(names.map((name, i) => [name, ways[i]])),
    base: tape.pick([4, 2, 5, 2, 4, 16]),
    areCrowded: tape.chance(12),
    maxSumValues: tape.pick([4000, 3]),
    maxCombinations: tape.pick([300_000, 300_000, 4]),
    maxLoop: tape.pick([2, 2, 1000]),
    circuits: tape.pick(circuits),
    maxListed: tape.pick([0, 0, undefined]),
    // Large numbers make heavy sums by themselves, and would take dozens of narrow columns and minutes to search.
    ...(tape.chance(20) && !program.isLarge && { maxTotal: tape.pick([2 ** 6, 2 ** 11]) }),
  };
  for (const a of ways) for (const b of ways) if (a <= b) program.used.add(`forced: ${a} with ${b}`);
  const text = `${program.text}\n// forcing: ${JSON.stringify(forcing)}`;
  return generated({ ...program, text, forcing });
}

/** The same programs, of which so many per cent get forced representations. */
export const withForcing = (programs, percent, circuits = ["none", "none", "none", undefined, "split", "binary"]) =>
  fc.tuple(programs, tapes(24)).map(([program, numbers]) => forced(program, numbers, percent, circuits));
