import fc from "fast-check";
import { ENCODINGS } from "../../dist/graph/encodings.js";
import { WasmSolver } from "../../dist/solve/clingo/wasm.js";
import { arithmeticPrograms } from "./arithmetic.js";
import { withClaim } from "./claims.js";
import { compare } from "./compare.js";
import { withForcing } from "./forcing.js";
import { groundPrograms } from "./ground.js";
import { largePrograms } from "./large.js";
import { fmsPrograms } from "./models.js";
import { optimisationPrograms } from "./optimisation.js";
import { partialPrograms } from "./partial.js";
import { pcfPrograms } from "./pcf.js";
import { polymorphicPrograms } from "./polymorphic.js";
import { rarePrograms } from "./rare.js";
import { compareSearches } from "./searches.js";
import { statePrograms } from "./states.js";
import { wrappedPrograms } from "./wrapped.js";

export const programs = fc.oneof(
  { weight: 21, arbitrary: withForcing(fmsPrograms, 40) },
  { weight: 9, arbitrary: withForcing(arithmeticPrograms, 85) },
  { weight: 6, arbitrary: withForcing(largePrograms, 40) },
  { weight: 15, arbitrary: withForcing(statePrograms, 85, ["split", "tables", "cases", "joins", "binary", undefined]) },
  { weight: 3, arbitrary: pcfPrograms },
  { weight: 3, arbitrary: rarePrograms },
  { weight: 1, arbitrary: polymorphicPrograms },
  { weight: 4, arbitrary: wrappedPrograms },
);

/** Programs of every family, each with a claim. */
export const claimPrograms = withClaim(
  fc.oneof(
    { weight: 2, arbitrary: programs },
    {
      weight: 1,
      arbitrary: withForcing(partialPrograms, 75, ["none", "split", "tables", "joins", "binary", undefined]),
    },
  ),
);

const optimising = programs.filter(({ text }) => /\b(minimize|maximize)\b/.test(text));

/** The options of a campaign that forces each way of searching, and does not compare the translations. */
export const SEARCH = {
  comparison: compareSearches,
  from: fc.oneof(
    { weight: 8, arbitrary: withForcing(optimisationPrograms, 35) },
    { weight: 5, arbitrary: groundPrograms },
    { weight: 5, arbitrary: optimising },
    { weight: 2, arbitrary: programs },
  ),
};

/** Compares generated programs until so many have agreed in all ways. The first fault is shrunk and thrown. */
export async function campaign({
  seed,
  count,
  from = programs,
  comparison = compare,
  solver = new WasmSolver(),
  progress = () => {},
  failed = () => {},
}) {
  const tallies = {
    verdicts: {},
    solutions: {},
    // One is called "constructor".
    constructs: Object.create(null),
    encodings: Object.fromEntries(ENCODINGS.map((name) => [name, 0])),
    searches: {},
    claims: {},
  };
  const add = (group, names) => {
    for (const name of names) tallies[group][name] = (tallies[group][name] ?? 0) + 1;
  };
  // Most steps of shrinking leave the text as it is.
  let latest = {};

  const property = fc.asyncProperty(fc.noBias(from), async (program) => {
    if (latest.text !== program.text) {
      latest = { text: program.text, outcome: comparison(program, solver) };
      latest.outcome.catch((fault) => failed(program.text, fault));
    }
    const { verdict, solutions, encodings = [], searches = [], claims = [] } = await latest.outcome;
    add("verdicts", [verdict]);
    // These may hide a fault, which only the program can tell.
    if (/too slow|too heavy/.test(verdict)) failed(program.text, { message: verdict });
    fc.pre(verdict === "agreed");
    add("solutions", [solutions]);
    add("constructs", program.used);
    add("encodings", encodings);
    add("searches", searches);
    add("claims", claims);
    progress(tallies.verdicts.agreed);
  });
  await fc.assert(property, { seed, numRuns: count, includeErrorInReport: true });
  return tallies;
}

export function report(tallies) {
  const lines = (counts) =>
    Object.entries(counts)
      .sort(([, a], [, b]) => b - a)
      .map(([name, count]) => `${String(count).padStart(8)}  ${name}`);
  return Object.entries(tallies)
    .flatMap(([group, counts]) => [group, ...lines(counts)])
    .join("\n");
}
