import fc from 'fast-check';
import { afterAll, describe, expect, it, vi } from 'vitest';
import { sourceLines } from '../source/lines';
import { STATEMENT_WORDS } from '../statements/keywords';
import { analyseSource } from '../testing/analyse-source';

// Test files share their modules, and this one needs its own.
vi.hoisted(() => vi.resetModules());
afterAll(() => void vi.resetModules());
const spelt = vi.hoisted(() => ({ onCall: undefined as (() => void) | undefined }));
vi.mock('../lexer/token', async (importOriginal) => {
  const original = await importOriginal<typeof import('../lexer/token')>();
  return { ...original, spelling: (token) => (spelt.onCall?.(), original.spelling(token)) };
});

const RUNS = { seed: 1979, numRuns: 200 };
const LIBRARY = {
  'SHOW.NSC': 'INPUT USING MAP &1&',
  'AREA.NSL':
    "DEFINE DATA LOCAL 1 #A (A8) 1 #B (N3) 1 SHIP VIEW OF SHIPS 2 NAME 1 PRICER (A8) CONST <'PRICEN'> END-DEFINE",
  'SHIPS.NSD': '',
};
/** Each gives at least one reference, and has a blank between any two tokens. */
const STATEMENTS = [
  "CALLNAT 'LOGN' #A",
  'CALLNAT PRICER',
  'FETCH RETURN #NEXT ( 1 )',
  'PERFORM CALC-TAX',
  'MOVE 12 TO #B REINPUT *#B',
  'READ WORK FILE 1 ONCE #A',
  "FIND NUMBER SHIP WITH NAME = #A RETAIN AS 'SET1'",
  "DEFINE PRINTER ( 1 ) OUTPUT 'LPT1'",
  "IF #A = 1 THEN CALL 'COBSUB' END-IF",
  `INCLUDE SHOW '"MENUM"'`,
  "INPUT #A ( AD = M HE = 'FIELDH' )",
  "SET KEY PF1 = 'INFO' PF2",
  "STACK TOP COMMAND 'ORDERS'",
  "*ERROR-TA := 'TRAP'",
  '#A := VAT ( < #B > )',
  'R1. READ ( 5 ) SHIP BY NAME UPDATE ( R1. ) END-READ END TRANSACTION',
  'FIND BERTHS WITH NO = 1 DELETE LOOP',
  'SELECT NAME INTO #A FROM SHIPS , BERTHS END-SELECT',
];

const programs = fc
  .array(fc.constantFrom(...STATEMENTS), { minLength: 1, maxLength: 12 })
  .map((statements) => ['DEFINE DATA LOCAL USING AREA END-DEFINE', ...statements, 'END']);
const remarks = fc.oneof(fc.constantFrom(...STATEMENTS), fc.string());

async function referencesOf(text: string) {
  const { references, variables = [], fields = [] } = await analyseSource(text, LIBRARY);
  const names = [...variables, ...fields].flatMap(({ name, uses }) =>
    uses.map(([names, usage, line]) => ({ name, names, usage, line })),
  );
  return [...references, ...names];
}
const withoutLines = async (text: string) =>
  (await referencesOf(text)).map((reference) => ({ ...reference, line: 0 }));

describe('the references of a program', () => {
  it('do not change with comments', () =>
    fc.assert(
      fc.asyncProperty(
        programs,
        remarks,
        fc.constantFrom('* ', '**', '/*', '  /* '),
        async (lines, remark, opening) => {
          const commented = lines.map((line) => `${opening}${remark}\n${line} /*${remark}`);
          const expected = await withoutLines(lines.join('\n'));
          expect(expected.length).toBeGreaterThanOrEqual(lines.length - 1);
          expect(await withoutLines(commented.join('\n'))).toEqual(expected);
        },
      ),
      RUNS,
    ));

  it('do not change with letter case', () =>
    fc.assert(
      fc.asyncProperty(programs, fc.infiniteStream(fc.boolean()), async (lines, lower) => {
        const text = lines.join('\n');
        const mixed = text.replace(/[A-Z]/g, (letter) =>
          lower.next().value ? letter.toLowerCase() : letter,
        );
        expect(await referencesOf(mixed)).toEqual(await referencesOf(text));
      }),
      RUNS,
    ));

  it('do not change with line numbers or line endings', () =>
    fc.assert(
      fc.asyncProperty(
        programs,
        fc.constantFrom('\n', '\r\n', '\r'),
        fc.constantFrom('', ' '),
        async (lines, ending, gap) => {
          const numbered = lines.map(
            (line, index) => gap + String(10 * index + 10).padStart(4, '0') + gap + line,
          );
          const expected = await referencesOf(lines.join('\n'));
          expect(await referencesOf(lines.join(ending))).toEqual(expected);
          expect(await referencesOf(numbered.join(ending))).toEqual(expected);
        },
      ),
      RUNS,
    ));

  it('do not change with line breaks between tokens', () =>
    fc.assert(
      fc.asyncProperty(programs, fc.infiniteStream(fc.constantFrom(' ', '\n', '\t')), async (lines, gaps) => {
        const reflowed = lines.join(' ').replaceAll(' ', () => String(gaps.next().value));
        expect(await withoutLines(reflowed)).toEqual(await withoutLines(lines.join('\n')));
      }),
      RUNS,
    ));
});

describe('any text', () => {
  const words = [
    ...STATEMENT_WORDS,
    ...STATEMENTS.join(' ').split(' '),
    ...`DATA CLASS METHOD IS << >> ' " &1& \n **DV`.split(' '),
  ];
  const soups = fc
    .array(fc.constantFrom(...words), { maxLength: 80, size: 'max' })
    .map((parts) => parts.join(' '));
  const texts = fc.oneof(soups, fc.string({ unit: 'binary', maxLength: 300, size: 'max' }));

  it('gives plain JSON whose lines exist and ascend', () =>
    fc.assert(
      fc.asyncProperty(
        texts,
        texts,
        fc.constantFrom('P', 'S', 'M', 'L', 'C', '4'),
        async (text, included, type) => {
          const analysis = await analyseSource(text, { 'SHOW.NSC': included, 'AREA.NSL': included }, type);
          const lines = analysis.references.map(({ line }) => line);
          expect(JSON.parse(JSON.stringify(analysis))).toStrictEqual(analysis);
          expect(lines).toEqual(lines.toSorted((a, b) => a - b));
          expect(lines.filter((line) => line < 1 || line > sourceLines(text).length)).toEqual([]);
        },
      ),
      { ...RUNS, numRuns: 2000 },
    ));
});

describe('the work on a source', () => {
  /** How often the analyser looks at a token or a character: a measure of time that no busy machine disturbs. */
  async function stepsFor(text: string) {
    const { charCodeAt } = String.prototype;
    const { get } = Map.prototype;
    const { has } = Set.prototype;
    let steps = 0;
    const counting = (original) =>
      function (this: unknown, argument) {
        steps++;
        return original.call(this, argument);
      };
    String.prototype.charCodeAt = counting(charCodeAt);
    Map.prototype.get = counting(get);
    Set.prototype.has = counting(has);
    spelt.onCall = () => steps++;
    try {
      await analyseSource(text, LIBRARY);
    } finally {
      Object.assign(String.prototype, { charCodeAt });
      Object.assign(Map.prototype, { get });
      Object.assign(Set.prototype, { has });
      spelt.onCall = undefined;
    }
    return steps;
  }

  const words = [
    ...STATEMENT_WORDS,
    ...STATEMENTS.join(' ').split(' '),
    ...`( ( ) < = := , ' << \n EM MASK HE WITH`.split(' '),
  ];
  const pieces = fc.oneof(
    {
      weight: 9,
      arbitrary: fc
        .array(fc.constantFrom(...words), { minLength: 1, maxLength: 4 })
        .map((parts) => `${parts.join(' ')} `),
    },
    fc.uint8Array({ minLength: 1 }).map((bytes) => Buffer.from(bytes).toString('latin1')),
  );

  it('grows no faster than its size, whatever is repeated in it', () =>
    fc.assert(
      fc.asyncProperty(fc.constantFrom('', ...STATEMENT_WORDS), pieces, async (opening, piece) => {
        const stepsAt = (times) =>
          stepsFor(`DEFINE DATA LOCAL USING AREA END-DEFINE ${opening} ${piece.repeat(times)}`);
        expect(await stepsAt(1200)).toBeLessThan(6 * (await stepsAt(300)));
      }),
      { ...RUNS, numRuns: 400 },
    ));
});
