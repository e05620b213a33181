/** docs/limits.md states these. */
export const MOST_FILE_BYTES = 50e6;
/** Rows times columns, over all sheets; and as many again under merges. */
export const MOST_CELLS = 5e6;
export const MOST_RULES = 100_000;
/** Excel's limit on a cell, and ours on a text that a rule puts together. */
export const MOST_TEXT_CHARACTERS = 32_767;
/** A snippet with its cell filled in, and all snippets, cells and their results together. */
export const MOST_EXPRESSION_CHARACTERS = 200_000;
export const MOST_TABLE_CHARACTERS = 40e6;
export const MOST_NESTING = 32;
/** In one expression. With the next, this bounds the size of exact numbers. */
export const MOST_OPERATIONS = 200;
export const MOST_NUMBER_CHARACTERS = 100;
/** A pattern takes time in proportion to its steps and to the text. */
export const MOST_PATTERN_CHARACTERS = 1000;
export const MOST_PATTERN_STEPS = 2000;
export const MOST_TABLE_PATTERN_STEPS = 200_000;
/** The warnings compare each rule with each other. */
export const MOST_COMPARED_RULES = 2000;
export const MOST_WARNINGS = 200;
