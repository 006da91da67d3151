import { describe, expect, it } from 'vitest';
import { sourceLines } from './lines';

describe('sourceLines', () => {
  it('splits on any mix of line endings', () => {
    expect(sourceLines('A\r\nB\nC\r\rD\n')).toEqual(['A', 'B', 'C', '', 'D']);
  });

  it('drops a byte order mark and a closing Ctrl-Z', () => {
    expect(sourceLines('\uFEFF0010END\r\n\x1A')).toEqual(['END']);
  });

  it('strips four digits and keeps the level number that follows them', () => {
    expect(sourceLines('0010DEFINE DATA LOCAL\n00201 #A (A1)\n0030')).toEqual([
      'DEFINE DATA LOCAL',
      '1 #A (A1)',
      '',
    ]);
  });

  it('strips the indent, number and blank of a printed listing', () => {
    expect(sourceLines('  0010 * note\n  0020\n  0030   END')).toEqual(['* note', '', '  END']);
  });

  it('keeps leading digits unless every line has them', () => {
    expect(sourceLines('Prices\n2024 rose')).toEqual(['Prices', '2024 rose']);
  });

  it('makes comments of what a listing prints around and between its pages', () => {
    const title = (page) => `2024-01-05  Program P  Library DEV  ${page}`;
    const listing = [
      title(1),
      "0010 * CALLNAT 'OLD'",
      title(2),
      "0020 CALLNAT 'NEW'",
      '0030 END',
      'End of list',
    ];
    expect(sourceLines(listing.join('\n'))).toEqual([
      `* ${title(1)}`,
      "* CALLNAT 'OLD'",
      `* ${title(2)}`,
      "CALLNAT 'NEW'",
      'END',
      '* End of list',
    ]);
  });

  it('keeps a line that was added to numbered code', () => {
    expect(sourceLines("0010* note\nFETCH 'A'\n0020END")).toEqual(['* note', "FETCH 'A'", 'END']);
  });

  it('keeps a numbered table in a text', () => {
    const lines = ['Codes', '0010 Open', '0020 Closed'];
    expect(sourceLines(lines.join('\n'))).toEqual(lines);
  });

  it.each([
    ['in columns 73 to 80', (line, number) => `${line.padEnd(72)}0000${number}`],
    ['with initials', (line, number) => `${line.padEnd(72)}PRI0${number}`],
    ['that an edit has moved', (line, number) => `${line.padEnd(line === 'END' ? 70 : 72)}0000${number}`],
    ['behind tabs', (line, number) => `${line}${'\t'.repeat(9 - (line.length >> 3))}0000${number}`],
    [
      'in a file for a printer',
      (line, number) => `${line[0] === '*' ? 1 : ' '}${line.padEnd(72)}0000${number}`,
    ],
    ['in columns 1 to 8', (line, number) => `0000${number}${line}`],
    ['in columns 1 to 6', (line, number) => `00${number} ${line}`],
  ])('strips sequence numbers %s', (_, write) => {
    const lines = ['*'.repeat(72), '', '  WRITE 1', 'END'];
    expect(sourceLines(lines.map((line, index) => write(line, `0${index + 1}00`)).join('\n'))).toEqual(lines);
  });

  it('strips sequence numbers that a margin has moved', () => {
    const lines = ['   WRITE 1', '   END'];
    const moved = lines.map((line, index) => `${line.padEnd(75)}00000${index + 1}00   `);
    expect(sourceLines(moved.join('\n'))).toEqual(lines);
  });

  it.each([[['1 #A', '  2 #B (A1)']], [['1#A', '  2#B (A1)']], [['A\t00000100', 'B\t00000200']]])(
    'keeps the digits of %j',
    (lines) => expect(sourceLines(lines.join('\n'))).toEqual(lines),
  );

  it('keeps a number that happens to stand in columns 73 to 80', () => {
    const lines = ['* changed'.padEnd(72) + '20240105', 'WRITE 1', 'END'];
    expect(sourceLines(lines.join('\n'))).toEqual(lines);
  });

  it('gives no lines for an empty text', () => {
    expect(sourceLines('')).toEqual([]);
  });
});
