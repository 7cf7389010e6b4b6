// `docs/command-line.md` lists these limits in a table.

/** `Int` is symmetric, so that negation never overflows. */
export const MAX_INT = 2_147_483_647;

export const RANGE_OF_INT = `an Int runs from -${MAX_INT} to ${MAX_INT}`;

export const isInt = (value: number): boolean => Number.isInteger(value) && Math.abs(value) <= MAX_INT;

/** Ohm takes over a kilobyte of heap for each character. */
export const MAX_SOURCE_LENGTH = 400_000;

export const MAX_BRACKET_DEPTH = 500;

/** Each operator in a chain such as `a + b + c` counts as one level. */
export const MAX_EXPRESSION_DEPTH = 10_000;

export const MAX_TYPE_SIZE = 10_000;

export const MAX_DATA_LENGTH = 32_000_000;

/** Reading stops here. A file of this size exceeds every limit on length, in any encoding. */
export const MAX_FILE_BYTES = 4 * MAX_DATA_LENGTH + 4;

export const MAX_DATA_DEPTH = 2000;

/** The unpacked size of a workbook's sheets, strings and styles. Its reader takes about 60 bytes of memory for each. */
export const MAX_WORKBOOK_BYTES = 50_000_000;

/** The empty cells before the last one of a row count too. */
export const MAX_SHEET_CELLS = 10_000_000;

// These three are Excel's.
export const MAX_SHEET_ROWS = 1_048_576;
export const MAX_SHEET_COLUMNS = 16_384;
export const MAX_CELL_LENGTH = 32_767;

/** The elements of a nested set count towards the size of the outer set. */
export const MAX_SET_SIZE = 5_000_000;

/** The small choices that an unknown list or tree is made of. */
export const MAX_SLOTS = 100_000;

export const MAX_CALL_DEPTH = 1_000_000;

/** Elements visited and recursive calls made, in computing known values or in trying one assignment. */
export const MAX_STEPS = 50_000_000;

/** Candidate atoms that the compiler lists, in order to tabulate known functions of their arguments. */
export const MAX_CANDIDATES = 2_000_000;

/** Rows that the compiler visits in the joins that find the candidate atoms. */
export const MAX_JOIN_STEPS = 100_000_000;

/** How many times `check --finite` lets a recursive set gain an element that is deeper than all earlier ones. */
export const MAX_DEEPENINGS = 1000;

/** `verify` tries every assignment, and refuses a model that has more. */
export const MAX_VERIFIED_ASSIGNMENTS = 10_000_000;

/** `consequences` gives the range of an integer with more candidate values than this. */
export const MAX_LISTED_CANDIDATES = 1000;

/** It also lists the possible values of such an integer, if there are no more than this. */
export const MAX_POSSIBLE_IN_RANGE = 100;

/** The most cells in which solutions may be asked to differ. */
export const MAX_DIFFER = 1_000_000_000;
