// What it takes to say what a solution costs, what it breaks, and what has changed in it.
export type { Change } from "../../solve/replan/changes.js";
export { type Breakdown, breakdownOf, type Share } from "../../solve/score/breakdown.js";
export type { Broken } from "../../solve/score/broken.js";
export { type Score, scoreOf } from "../../solve/score/score.js";
export type { Found, Solved } from "../../solve/search/solve.js";
