import { refuse } from '../syntax/parsed';
import { wordAt, type Word } from '../syntax/word';

/** A parameter as it is written. An empty slot has no value. */
export interface Item {
  keyword?: Word;
  value?: Word;
  /** A comma follows, so it is no word of the command itself unless it is spelt out. */
  endsInComma: boolean;
  /** A blank stands before that comma. After a word of the command, the two are an empty slot. */
  isApart: boolean;
}

const STRING = `'(?:[^']|'')*'|"(?:[^"]|"")*"`;
const PIECE = new RegExp(
  `\\s*(?:([,=])|(${STRING})|(\\((?:${STRING}|[^()'"])*\\))(?![^\\s,])|([^\\s,='"(][^\\s,=]*)|(\\S))`,
  'gy',
);
const LIST_ITEM = new RegExp(`\\s*(?:(${STRING})\\s*(?=,|$)|((?:${STRING}|[^,])*)),?`, 'gy');

const unquoted = (text: string) => text.slice(1, -1).replaceAll(text[0]!.repeat(2), text[0]!);

/** The items of a list go on lines of their own. */
const listText = (text: string) =>
  [...text.slice(1, -1).matchAll(LIST_ITEM)]
    .filter(([whole]) => whole.trim())
    .map(([, string, plain]) => (string ? unquoted(string) : plain!.trim()))
    .join('\n');

function piecesOf(text: string): (Word & { isSign: boolean })[] {
  return [...text.matchAll(PIECE)].map(({ 0: whole, 1: sign, 2: string, 3: list, 5: stray, index }) => {
    const word = { ...wordAt(whole.trimStart(), index + whole.search(/\S/)), isSign: Boolean(sign) };
    if (stray) refuse(word, stray === '(' ? 'expected a list such as (A,B)' : 'the quote is not closed');
    return (string ?? list)
      ? { ...word, text: string ? unquoted(string) : listText(list!), quoted: true }
      : word;
  });
}

export function scanItems(text: string): Item[] {
  const pieces = piecesOf(text);
  const isSign = (index: number, sign: string) =>
    Boolean(pieces[index]?.isSign && pieces[index].text === sign);
  const items: Item[] = [];
  for (let index = 0; index < pieces.length;) {
    if (isSign(index, '=')) refuse(pieces[index]!, 'expected a keyword before it');
    const keyword = !pieces[index]!.isSign && isSign(index + 1, '=') ? pieces[index] : undefined;
    if (keyword) index += 2;
    const value = pieces[index] && !pieces[index]!.isSign ? pieces[index++] : undefined;
    const endsInComma = isSign(index, ',');
    const isApart = endsInComma && /\s/.test(text[pieces[index++]!.column - 2] ?? '');
    items.push({ keyword, value, endsInComma, isApart });
  }
  return items;
}
