import { expect, test } from "vitest";
import { charged, METHODS, nextTurn } from "../../../src/solve/portfolio/shares.js";

/** The turns, if each takes its whole effort and `helps` tells which make progress. */
function turnsWhere(helps, count = 60) {
  let accounts = {};
  return Array.from({ length: count }, (_, i) => {
    const turn = nextTurn(accounts, METHODS);
    accounts = charged(accounts, turn.method, turn.effort, helps(turn.method, i));
    return turn;
  });
}

const total = (turns) => turns.reduce((sum, { effort }) => sum + effort, 0);
const of = (method, turns) => turns.filter((turn) => turn.method === method);
const shareOf = (method, turns) => total(of(method, turns)) / total(turns);

test.each(METHODS)("%s gets more if it makes progress, and still something if only the others do", (method) => {
  const [alone, never] = [turnsWhere((each) => each === method), turnsWhere((each) => each !== method)];
  expect(shareOf(method, alone)).toBeGreaterThan(2 * shareOf(method, never));
  expect(of(method, never).length).toBeGreaterThan(1);
});

test("without any progress, branch and bound gets most, in turns that grow", () => {
  const turns = turnsWhere(() => false);
  const efforts = of("branch and bound", turns).map(({ effort }) => effort);
  expect(shareOf("branch and bound", turns)).toBeGreaterThan(0.5);
  expect(efforts.slice(1).every((effort, i) => effort >= 2 * efforts[i])).toBe(true);
});

test("only a method that is offered gets a turn", () => {
  expect(nextTurn(charged({}, "core-guided", 1e9, false), ["core-guided"]).method).toBe("core-guided");
});
