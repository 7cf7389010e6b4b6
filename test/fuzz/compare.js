import { createContext, Script } from "node:vm";
import { check, translate } from "../../dist/compile.js";
import { objectivesOf } from "../../dist/core/core.js";
import { minimised, searchExhaustively, solveExhaustively } from "../../dist/core/evaluate/search.js";
import { describe } from "../../dist/solve/search/describe.js";
import { solve } from "../../dist/solve/search/solve.js";
import { disagreementOf, listingOf } from "../../dist/solve/search/verify.js";
import { openSession } from "../../dist/solve/session/multi-shot.js";
import { lastOf } from "../../dist/solve/session/session.js";
import { SingleRuns } from "../../dist/solve/session/single-runs.js";
import { LimitError, ModelError } from "../../dist/support/report/diagnostic.js";
import { MemoryError } from "../../dist/support/report/memory.js";
import { crossCheck, verdictsOn } from "./claims.js";
import { inputOf } from "./program.js";

const MAX_ASSIGNMENTS = 5000;
const COMPILE_MS = 20_000;
/** The plain translation is exponential in places. What it cannot finish is counted, and is no verdict. */
const SOLVE_MS = { optimised: 30_000, plain: 1500 };

const [script, context] = [new Script("action()"), createContext({})];

/** Only a script can be stopped in the middle. */
const bounded = (action) => script.runInContext(Object.assign(context, { action }), { timeout: COMPILE_MS });

const isTimeout = (error) => error?.code === "ERR_SCRIPT_EXECUTION_TIMEOUT";

/** The verdict if clingo cannot take the objective. Any other error is a fault. */
export function verdictIfTooHeavy(error) {
  if (/too large for clingo/.test(error.message)) return { verdict: "objective too heavy for clingo" };
  throw error;
}

function outcomeOf(action) {
  try {
    return { value: bounded(action) };
  } catch (error) {
    if (error instanceof ModelError || isTimeout(error)) return { error };
    throw error;
  }
}

async function optimaOf(findings) {
  const found = [];
  for await (const { kind, solution } of findings) {
    const text = kind === "solution" && `${describe(solution)} at ${solution.cost}`;
    // Answer sets may differ in keys that a failing claim never gets to read.
    if (text && !(solution.failure && found.includes(text))) found.push(text);
  }
  return found.sort().join("; ");
}

/** Compiles a program, and finds its solutions by exhaustive search. Where that cannot be done, it gives a verdict. */
export function prepare(generated, withShown) {
  const { forcing, claim } = generated;
  const checked = outcomeOf(() => check(inputOf(generated), () => {}));
  if (checked.error) {
    if (
      /zero|outside|empty set|overflow|own value|^no$|needs an? (number|position|item)|empty list/m.test(
        checked.error.message,
      )
    )
      return { verdict: "known failure" };
    throw checked.error;
  }
  const model = checked.value;
  const { program, evaluator } = model;
  const optimised = outcomeOf(() => translate(model, { withShown, forcing }));
  if (optimised.error?.message.startsWith("overflow")) return { verdict: "overflow" };
  // A set of unknown sets has doubly exponential many values. A limit that blames a recursion is a fault.
  if (optimised.error instanceof MemoryError) return { verdict: "refused as too large" };
  if (isTimeout(optimised.error)) return { verdict: "too slow to compile" };
  if (optimised.error) throw optimised.error;

  const expected = outcomeOf(() => [...searchExhaustively(program, evaluator, MAX_ASSIGNMENTS)]);
  if (expected.error instanceof LimitError) return { verdict: "too many assignments" };
  if (isTimeout(expected.error)) throw expected.error;
  if (expected.error?.message.startsWith("overflow")) {
    // With a claim, only the evaluator computes the shown values.
    if (claim && outcomeOf(() => [...searchExhaustively({ ...program, shown: [] }, evaluator, MAX_ASSIGNMENTS)]).value)
      return { verdict: "overflow" };
    throw new Error(`the compiler misses this: ${expected.error.message}`);
  }
  if (expected.error) return { verdict: "failure in a shown value" };
  return { model, asp: optimised.value, solutions: expected.value };
}

/** Throws if the evaluator and the translations differ. Otherwise says what kind of program it was. */
export async function compare(generated, solver) {
  const settingsFor = (way) => ({ solver, signal: AbortSignal.timeout(SOLVE_MS[way]) });
  const { verdict, model, asp: optimised, solutions } = prepare(generated, true);
  if (verdict) return { verdict };
  const [{ program, evaluator }, { forcing }] = [model, generated];
  const expected = solutions.map(describe);
  const claims = generated.claim
    ? [...verdictsOn(solutions), ...(outcomeOf(() => crossCheck(model, solutions)).value ?? [])]
    : [];

  async function requireAgreement(way, asp) {
    const session = new SingleRuns(listingOf(asp), settingsFor(way));
    const disagreement = await disagreementOf(model, asp, new Set(expected), session);
    if (disagreement) throw new Error(`the ${way} translation disagrees: ${disagreement}`);
  }

  /** A session that grounds once must find the same optimum, and after that all the same solutions. */
  async function requireMultiShotAgreement(asp, best) {
    const session = openSession(listingOf(asp), settingsFor("optimised"));
    try {
      const { last } = await lastOf(session.run("ask", [{ goal: "optimum" }]));
      if (String(last?.cost) !== String(best))
        throw new Error(`the optimum is ${best}, but a session finds ${last?.cost}`);
      const disagreement = await disagreementOf(model, asp, new Set(expected), session);
      if (disagreement) throw new Error(`a session disagrees: ${disagreement}`);
    } finally {
      await session.close();
    }
  }
  try {
    await requireAgreement("optimised", optimised);
  } catch (error) {
    return verdictIfTooHeavy(error);
  }
  if (objectivesOf(program).length > 0) {
    const all = Number.POSITIVE_INFINITY;
    const [own, clingo] = [
      await optimaOf(solveExhaustively(program, evaluator, all)),
      await optimaOf(solve(model, optimised, { ...settingsFor("optimised"), limit: all })),
    ];
    if (own !== clingo) throw new Error(`the optima are ${own}, but clingo finds ${clingo}`);
  }
  const best = [...solveExhaustively(program, evaluator, 1)].find(({ kind }) => kind === "solution")?.solution;
  await requireMultiShotAgreement(optimised, best && minimised(program, best.cost));
  const { encodings = [] } = optimised.program;
  try {
    await requireAgreement(
      "plain",
      bounded(() => translate(model, { plain: true, withShown: true, forcing })),
    );
  } catch (error) {
    if (error.name === "TimeoutError" || isTimeout(error) || error instanceof LimitError)
      return { verdict: "agreed, but too large for --plain", encodings };
    throw error;
  }
  const assignments = outcomeOf(
    () =>
      [
        ...searchExhaustively(
          {
            ...program,
            goals: program.goals.filter(({ kind }) => kind !== "constraint" && kind !== "claim"),
            shown: [],
          },
          evaluator,
        ),
      ].length,
  ).value;
  const count = expected.length;
  return {
    verdict: "agreed",
    encodings,
    claims,
    solutions: count === 0 ? "none" : count >= assignments ? "all" : "some",
  };
}
