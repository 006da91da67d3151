import { sqlTokens, TokenReader } from '../fields/sql-tokens';

export type Input = string | number | boolean;

const COMPARISONS: Record<string, (order: number) => boolean> = {
  '= EQ EQUAL': (order) => order === 0,
  '<> ^= != NE': (order) => order !== 0,
  '< LT': (order) => order < 0,
  '<= LE': (order) => order <= 0,
  '> GT': (order) => order > 0,
  '>= GE': (order) => order >= 0,
};
const SIGNS = Object.keys(COMPARISONS).flatMap((spellings) => spellings.split(' '));
const MAX_DEPTH = 100;

function compare(one: Input, other: Input): number {
  if (typeof one === 'number' || typeof other === 'number') return Math.sign(Number(one) - Number(other));
  const [first, second] = [String(one).trimEnd(), String(other).trimEnd()];
  return first < second ? -1 : Number(first > second);
}

/** The truth of a Natural or SQL condition over constants and `&`. */
export function holds(condition: string, input: Input, refuse: (reason: string) => Error): boolean {
  const reader = new TokenReader(sqlTokens(condition), refuse);
  const followedBy = (...texts: string[]) => texts.includes(reader.tokens[reader.position + 1]?.text ?? '');

  function value(): Input {
    if (reader.accept('&')) return input;
    if (reader.is('TRUE', 'FALSE')) return reader.expect('TRUE', 'FALSE') === 'TRUE';
    const [prefix, sign] = [reader.accept('H', 'X', 'D'), reader.accept('-', '+')];
    const text = reader.take('& or a constant', 'number', 'literal');
    if (!text.startsWith("'")) return Number(`${sign ?? ''}${text}`);
    const literal = text.slice(1, -1).replaceAll("''", "'");
    return prefix ? literal.toUpperCase() : literal;
  }

  function isWithin(left: Input, joiner: string): boolean {
    const from = value();
    const to = reader.accept(joiner) ? value() : from;
    return compare(left, from) >= 0 && compare(left, to) <= 0;
  }

  function equals(left: Input): boolean {
    let found = isWithin(left, 'THRU');
    if (reader.accept('BUT') && reader.expect('NOT')) found = !isWithin(left, 'THRU') && found;
    while (reader.is('OR') && followedBy('=', 'EQ', 'EQUAL')) {
      reader.position += 2;
      found = isWithin(left, 'THRU') || found;
    }
    return found;
  }

  function comparison(): boolean {
    const left = value();
    const isNegated = Boolean(reader.accept('NOT'));
    if (reader.accept('BETWEEN')) return isWithin(left, 'AND') !== isNegated;
    if (reader.accept('IN') && reader.expect('(')) {
      const orders = [];
      do orders.push(compare(left, value()));
      while (reader.expect(',', ')') === ',');
      return orders.includes(0) !== isNegated;
    }
    if (typeof left === 'boolean' && !reader.is(...SIGNS)) return left;
    const sign = reader.accept(...SIGNS) ?? reader.fail('a comparison');
    const [spellings, test] = Object.entries(COMPARISONS).find(([each]) => each.split(' ').includes(sign))!;
    return (spellings.startsWith('=') ? equals(left) : test(compare(left, value()))) !== isNegated;
  }

  function factor(depth: number): boolean {
    if (depth > MAX_DEPTH) reader.fail(`at most ${MAX_DEPTH} levels`);
    if (reader.accept('NOT')) return !factor(depth + 1);
    if (!reader.accept('(')) return comparison();
    const truth = alternatives(depth + 1);
    reader.expect(')');
    return truth;
  }

  function alternatives(depth: number): boolean {
    let any = false;
    do {
      let all = true;
      do all = factor(depth) && all;
      while (reader.accept('AND'));
      any ||= all;
    } while (reader.accept('OR'));
    return any;
  }

  const truth = alternatives(0);
  reader.accept('THEN');
  return reader.next ? reader.fail('the end of the condition') : truth;
}
