// `docs/command-line.md` has these in a table.

/** `Int` is symmetric, so that negation never overflows. */
export const MAX_INT = 2_147_483_647;

export const isInt = (value: number): boolean => Number.isInteger(value) && Math.abs(value) <= MAX_INT;

/** Ohm takes over a kilobyte of heap for each character. */
export const MAX_SOURCE_LENGTH = 400_000;

export const MAX_BRACKET_DEPTH = 500;

/** Each operator of a chain is a level. */
export const MAX_EXPRESSION_DEPTH = 10_000;

export const MAX_TYPE_SIZE = 10_000;

export const MAX_DATA_LENGTH = 32_000_000;

export const MAX_DATA_DEPTH = 2000;

/** A set in a set counts with its elements. */
export const MAX_SET_SIZE = 5_000_000;

export const MAX_CALL_DEPTH = 1_000_000;

/** Elements visited and recursive calls made, in computing known values or in trying one assignment. */
export const MAX_STEPS = 50_000_000;

/** Atoms whose arguments the compiler lists, to tabulate known functions for them. */
export const MAX_CANDIDATES = 2_000_000;

/** Rows that the compiler looks at to find those. */
export const MAX_JOIN_STEPS = 100_000_000;

/** How often `check --finite` lets the elements of a recursive set grow deeper. */
export const MAX_DEEPENINGS = 1000;

/** For `verify`, which tries them all. */
export const MAX_VERIFIED_ASSIGNMENTS = 10_000_000;
