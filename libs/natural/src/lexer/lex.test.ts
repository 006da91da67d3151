import { describe, expect, it } from 'vitest';
import { MAX_TOKENS } from '../analyser/limits';
import { lex } from './lex';

const texts = (source: string) => lex(source.split('\n')).tokens.map(({ text }) => text);

describe('the lexer', () => {
  it.each(['* A', '** A', '*', '*/ A', '*-----', '/* A', '    ***** A', '   * A', '  !1.* A'])(
    'takes %j for a comment',
    (line) => {
      expect(texts(line)).toEqual([]);
    },
  );

  it('gives each word again as it was, whatever its length and its place in the table of words', () => {
    const words = Array.from({ length: 20_000 }, (_, index) => `#ä${index}`.padEnd(index % 70, 'x'));
    const expected = words.map((word) => word.toUpperCase());
    expect(texts([...words, ...words].join('\n'))).toEqual([...expected, ...expected]);
  });

  it('takes a system variable in column one for code', () => {
    expect(texts('*ERROR-NR := 5')).toEqual(['*ERROR-NR', ':=', '5']);
  });

  it('takes an indented star for code where it carries on a statement', () => {
    expect(texts('SELECT\n * INTO')).toEqual(['SELECT', '*', 'INTO']);
    expect(texts('#A\n * RATE(<>)')).toContain('RATE');
  });

  it('starts a comment without a blank before it, but not inside a literal', () => {
    expect(texts("WRITE '/* kept' #A/* dropped")).toEqual(['WRITE', '/* kept', '#A']);
  });

  it('does not take an open array bound for a comment', () => {
    expect(texts('(A8/*) X(R1./*) Y')).toEqual([
      '(',
      'A8',
      '/',
      '*',
      ')',
      'X',
      '(',
      'R1',
      '/',
      '*',
      ')',
      'Y',
    ]);
  });

  it('undoubles quotes and joins hyphenated literals across lines', () => {
    expect(texts(`'it''s' - /* note\n " ""so"""`)).toEqual([`it's "so"`]);
  });

  it('keeps hyphens, qualifiers and special characters in upper-cased names', () => {
    expect(texts('staff-view.c*lang +total add/change 100-start größe')).toEqual([
      'STAFF-VIEW.C*LANG',
      '+TOTAL',
      'ADD/CHANGE',
      '100-START',
      'GRÖSSE',
    ]);
  });

  it('tells labels, numbers and typed constants apart', () => {
    const kinds = lex(["R1. 1.5 H'0D' U'x'"]).tokens.map(({ kind }) => kind);
    expect(kinds).toEqual(['label', 'number', 'constant', 'string']);
  });

  it('ends an unclosed literal with its line', () => {
    expect(lex(["WRITE 'oops", 'END'])).toMatchObject({ unclosedLiterals: [1], tokens: { length: 3 } });
  });

  it('gives up at the token limit and says where', () => {
    const { stoppedAt, tokens } = lex(['A', ','.repeat(MAX_TOKENS), 'B']);
    expect([stoppedAt, tokens.length]).toEqual([2, MAX_TOKENS]);
  });
});
