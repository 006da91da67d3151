import { MAX_NAME_LENGTH } from '../analyser/limits';

const SLOTS = 1 << 16;
/** A longer word is not kept. */
const SLOT_SIZE = 48;

const words = new Array<string>(SLOTS).fill('');
/** Each word's length and then its characters as written, outside the heap and quicker to read than a string. */
const spellings = new Uint16Array(SLOTS * SLOT_SIZE);

/** The characters of the word being read. */
export const scanned = new Uint16Array(MAX_NAME_LENGTH + 1);

/**
 * The word that the first `length` characters of `scanned` spell, in upper case. A word that was met
 * before is the same string again, so it costs no memory and its hash is known.
 */
export function scannedWord(length: number, hash: number): string {
  const slot = (hash ^ (hash >>> 16)) & (SLOTS - 1);
  const start = slot * SLOT_SIZE + 1;
  let index = spellings[start - 1] === length ? 0 : length + 1;
  while (index < length && spellings[start + index] === scanned[index]) index++;
  if (index === length) return words[slot]!;

  const spelling: number[] = [];
  for (index = 0; index < length; index++) spelling.push(scanned[index]!);
  const word = internalised(String.fromCharCode(...spelling).toUpperCase());
  if (length >= SLOT_SIZE) return word;
  spellings[start - 1] = length;
  spellings.set(spelling, start);
  return (words[slot] = word);
}

/** The engine keeps one copy of a string that has served as a key, and compares such strings by address. */
export function internalised(text: string): string {
  const holder = Object.create(null) as Record<string, boolean>;
  holder[text] = true;
  return Object.keys(holder)[0]!;
}
