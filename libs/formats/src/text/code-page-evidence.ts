import { asBuffer } from '../bytes';
import { GUESSABLE_CODE_PAGES, type CodePage } from './alphabets';
import { decodeCharacters } from './encodings';
import { withPlainLineEnds } from './read-text';

const MAX_WORDS = 400;
/** Keeps one odd file from speaking for a library. */
const MAX_WORDS_PER_TEXT = 50;
const MAX_WORD_BYTES = 60;
const BLANK = 0x20;

/** Costs are negative natural logarithms of a likelihood. The first match prices a stray character. */
const STRAY_COSTS: [RegExp, number][] = [
  [/[\uFFFD\p{Cc}\p{Co}]/u, 16],
  [/[§°€£«»–—‘’“”„…№©®±²³µ·´×•\u00A0─│═║]/u, 5.5],
  [/[\u3000-\u30FF\u4E00-\u9FFF\uFF01-\uFF5E]/u, 8],
];
const OTHER_STRAY_COST = 10;
/** Pairs of characters that real words rarely have, and text read in the wrong code page often has. */
const ODD_PAIR_COSTS: [RegExp, number][] = [
  [/(?![a-z][A-Z])\p{Ll}\p{Lu}/gu, 4],
  [/[A-Za-z][\u0370-\u0E7F\u4E00-\u9FFF]|[\u0370-\u0E7F\u4E00-\u9FFF][A-Za-z]/g, 4],
  [/[\u00C0-\u017F](?=[\u00C0-\u017F])/g, 2],
  [/[\u0386-\u03AB\u0400-\u042F]{2}[\u03AC-\u03CE\u0430-\u045F]/g, 4],
  // A national letter is rarely a word by itself.
  [/(?<!\S)(?![àéèêåíáóúøőÀÉÈÅÍÁ])[\u00C0-\u017F](?![\p{L}.])/gu, 3],
  [/[бвгджзклмнпрстфхцчшщ]й|(?:^|[ аеиоуыэюяй])[ьъы]/giu, 4],
  [/σ(?!\p{L})|[άέήίόύώ]\p{L}*[άέήίόύώ]/gu, 3],
  [/[ךםןףץς]\p{L}/gu, 3],
  [/\p{L}(?![’´–—])[^\p{L}\p{M}\p{ASCII}\u00A0\u3000-\u303F]\p{L}/gu, 4],
];
/** Signs of amounts and paragraphs, which Natural also allows in names. At the start of a word they are no strays. */
const LEADING_SIGN = /(?<![\p{L}\P{ASCII}])[£§€](?![\p{Ll}\P{ASCII}])/gu;
const LEADING_SIGN_COST = 1;
const FAVOURITE_BONUS = 12;

/** Collects the words that hold bytes beyond ASCII, and finds the code page in which they read best. */
export class CodePageEvidence {
  private readonly words = new Set<string>();
  private last?: { words: number; favourite?: string; encoding: string };

  /** Further texts change nothing. */
  get isFull(): boolean {
    return this.words.size >= MAX_WORDS;
  }

  add(bytes: Uint8Array): this {
    const buffer = asBuffer(withPlainLineEnds(bytes));
    const limit = Math.min(MAX_WORDS, this.words.size + MAX_WORDS_PER_TEXT);
    for (let at = 0; at < buffer.length && this.words.size < limit; at++) {
      if ((buffer[at] ?? 0) < 0x80) continue;
      let start = at;
      while (at - start < MAX_WORD_BYTES && (buffer[start - 1] ?? BLANK) > BLANK) start--;
      while ((buffer[at] ?? BLANK) > BLANK) at++;
      this.words.add(buffer.toString('latin1', start, Math.min(at, start + 2 * MAX_WORD_BYTES)));
    }
    return this;
  }

  /** `favourite` wins unless the words clearly speak against it. */
  guess(favourite?: string): string {
    // A load asks for each object of its file.
    if (this.last?.words !== this.words.size || this.last.favourite !== favourite)
      this.last = { words: this.words.size, favourite, encoding: this.cheapest(favourite) };
    return this.last.encoding;
  }

  private cheapest(favourite: string | undefined): string {
    const sample = Buffer.from([...this.words].join(' '), 'latin1');
    const costs = GUESSABLE_CODE_PAGES.map((page) => ({
      encoding: page.encoding,
      cost: readingCost(sample, page) - (page.encoding === favourite ? FAVOURITE_BONUS : 0),
    }));
    return costs.reduce((best, next) => (next.cost < best.cost ? next : best)).encoding;
  }
}

function readingCost(sample: Uint8Array, page: CodePage): number {
  const text = decodeCharacters(sample, page.encoding);
  const unsigned = text.replace(LEADING_SIGN, '');
  const signCost = LEADING_SIGN_COST * (text.length - unsigned.length);
  const counts = new Map<string, number>();
  for (const character of unsigned.match(/\P{ASCII}/gu) ?? [])
    counts.set(character, (counts.get(character) ?? 0) + 1);
  const letterCosts = page.alphabets.map((alphabet) =>
    sum([...counts].map(([character, count]) => count * characterCost(character, alphabet))),
  );
  const pairCosts = ODD_PAIR_COSTS.map(([odd, cost]) => cost * (text.match(odd)?.length ?? 0));
  return page.rarity + signCost + Math.min(...letterCosts) + sum(pairCosts);
}

/** Letter frequencies fall off about geometrically with their rank, in any language. */
function characterCost(character: string, alphabet: string): number {
  const rank = Math.max(alphabet.indexOf(character), alphabet.indexOf(character.toLowerCase()));
  if (rank >= 0) return Math.log(1 + alphabet.length / 3.5) + (3.5 * rank) / alphabet.length;
  return STRAY_COSTS.find(([pattern]) => pattern.test(character))?.[1] ?? OTHER_STRAY_COST;
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
