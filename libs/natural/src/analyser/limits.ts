export const MAX_COPYCODE_DEPTH = 32;
/** Characters of copycode in one object, counted after parameter substitution. */
export const MAX_EXPANDED_CHARACTERS = 4 * 1024 * 1024;
export const MAX_INCLUDES = 20_000;
/** Bounds memory on a source of nothing but punctuation; real code has a token per six characters or so. */
export const MAX_TOKENS = 3_000_000;
/** Every name is looked up in each data area of its object. */
export const MAX_DATA_AREAS = 256;
export const MAX_NAME_LENGTH = 128;
export const MAX_DIAGNOSTICS = 200;
export const MAX_NAMESAKES = 256;

/** For a thread that analyses: tokens are short-lived, and should die before they are ever copied. */
export const ANALYSER_HEAP = { maxYoungGenerationSizeMb: 48 };

/** Inlining the analyser's many small functions costs the compiler more than a whole estate wins back. */
export const ANALYSER_V8_FLAG = '--no-turbo-inlining';
