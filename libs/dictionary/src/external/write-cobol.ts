import { redefinitionOf } from '../fields/structure';
import { listOf, textOf } from '../store/values';
import { COBOL_WORDS } from './cobol-words';
import { identifier, uniqueNames } from './described';
import { FILLER, isPacked, layoutOf, precisionOf, type Item } from './layout';

const LAST_COLUMN = 72;
const BINARY_DIGITS: Record<number, number> = { 2: 4, 4: 9, 8: 18 };
const PLAIN = { occurrences: 1, counterLength: 0, sync: 'N', nameOf: ({ id }: { id: string }) => id };

function pictureOf(item: Item): string[] {
  const { whole, decimals } = precisionOf(item);
  const digits = `S${whole ? `9(${whole})` : ''}${decimals ? `V9(${decimals})` : ''}`;
  if (isPacked(item)) return ['PIC', digits, 'COMP-3'];
  if (item.format === 'N') return ['PIC', digits];
  if (item.format === 'F') return [item.bytes === 4 ? 'COMP-1' : 'COMP-2'];
  const binary = item.format === 'I' && BINARY_DIGITS[item.bytes];
  return binary ? ['PIC', `S9(${binary})`, 'COMP-5'] : ['PIC', `X(${item.bytes})`];
}

/** An entry in fixed form, continued on further lines where it would pass column 72. */
function entry(depth: number, words: (string | false | undefined)[]): string[] {
  const margin = ' '.repeat(7 + Math.min(4 * depth, 20));
  const lines: string[] = [];
  for (const word of words.filter((each) => typeof each === 'string')) {
    if (lines.length > 0 && lines.at(-1)!.length + word.length + 1 < LAST_COLUMN)
      lines[lines.length - 1] += ` ${word}`;
    else lines.push(`${margin}${lines.length > 0 ? '    ' : ''}${word}`);
  }
  return lines.with(-1, `${lines.at(-1)}.`);
}

const valueWords = (text: string) => text.match(/'[^']*'|"[^"]*"|[^\s,]+/g) ?? [];

export function writeCobol(record: string, items: Item[]): string[] {
  const unique = uniqueNames(30, '-');
  const plain = (name: string) =>
    identifier(name, '-')
      .toUpperCase()
      .replace(/.*/, (word) => (COBOL_WORDS.has(word) ? `${word}-F` : word));
  const nameOf = (name: string) => (/^FILLER(-\d+)?$/.test(name) ? FILLER : unique(plain(name)));

  function lines(item: Item, depth: number): string[] {
    if (item.isSlack) return [];
    const part = (name: string) => textOf(item.field, name);
    const [name, level] = [nameOf(item.name), String(5 * depth).padStart(2, '0')];
    const [dependsOn, index, initial] = [part('depending-on'), part('indexed-by'), part('initial-value')];
    const redefinition = item.occurs ? [] : layoutOf(redefinitionOf(item.field), PLAIN);
    return [
      ...(item.note ? [`      * ${item.note}`] : []),
      ...entry(depth, [
        level,
        name,
        ...(item.format ? pictureOf(item) : []),
        item.isAligned && 'SYNC',
        part('justify') === 'Y' && item.format === 'A' && 'JUSTIFIED',
        ...(item.occurs
          ? [
              `OCCURS ${dependsOn && '0 TO '}${item.occurs}`,
              Boolean(dependsOn) && `DEPENDING ON ${plain(dependsOn)}`,
              Boolean(index) && `INDEXED BY ${plain(index)}`,
            ]
          : []),
        ...(initial ? ['VALUE', ...valueWords(initial)] : []),
      ]),
      ...listOf(item.field, 'conditions')
        .map(valueWords)
        .flatMap(([condition, ...values]) =>
          entry(depth + 1, ['88', nameOf(condition!), 'VALUE', ...values]),
        ),
      ...item.members.flatMap((member) => lines(member, depth + 1)),
      ...(redefinition.length > 0 ? entry(depth, [level, FILLER, 'REDEFINES', name]) : []),
      ...redefinition.flatMap((member) => lines(member, depth + 1)),
    ];
  }
  return [...entry(0, ['01', nameOf(record)]), ...items.flatMap((item) => lines(item, 1))];
}
