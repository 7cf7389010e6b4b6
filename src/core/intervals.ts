import { MAX_INT } from "../support/limits.js";
import type { Interval } from "./value.js";

export const ALL_INTS: Interval = { low: -MAX_INT, high: MAX_INT };

/** How many integers it has. */
export const spanOf = ({ low, high }: Interval): number => high - low + 1;
