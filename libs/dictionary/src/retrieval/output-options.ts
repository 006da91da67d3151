import type { Parameters } from '@stowage/contracts';
import { choice, upper, wholeNumber } from '../call';
import { LAYOUT_LANGUAGES } from '../metamodel/externals';
import { invalid } from '../problems';

const YES_NO = ['Y', 'N'];
const sameFor = <Value>(names: string, value: Value) =>
  Object.fromEntries(names.split(' ').map((name) => [name, value]));

/** The values of each option: a list, the highest number, or anything. */
const PER_SIDE: Record<string, string[] | number> = {
  ...sameFor('DESC ATTR', YES_NO),
  ...sameFor('ABSTRACT COMMENT', 16),
  ...sameFor('KEY EXTRACT', 32),
  OW: 99,
  US: ['Y', 'N', 'S'],
};
const OPTIONS: Record<string, string[] | number | null> = {
  ...Object.fromEntries(
    Object.entries(PER_SIDE).flatMap(([name, values]) =>
      ['', '-CUR', '-REL'].map((side) => [name + side, values]),
    ),
  ),
  ...sameFor(
    'MARK-IMPL SHOW-IMPL DIS-MOD COVER SUBQUERY TRIGGER CHECK-EXP VERIFICATIONS GENLAY REPLACE-SYN',
    YES_NO,
  ),
  ...sameFor(
    'COMPONENTS 3GL-SPEC EXPRESSION NAT-OPTIONS SORT-EL ADA-SIZE ENTRY-POINTS PROCEDURE-CODE RULE',
    YES_NO,
  ),
  ...sameFor('ASSOCIATION-ATTR ADA-ATTR SYNC', ['Y', 'S', 'N']),
  ...sameFor('SYNONYMS ADA-VER USEREXIT', null),
  DUMMIES: ['N', 'Y', 'D', 'P'],
  'DUMMY-CUR': ['D', 'P'],
  PS: 10_000,
  LANGUAGE: LAYOUT_LANGUAGES,
  POS: ['P', 'O'],
  'COUNTER-LENGTH': ['1', '2'],
  COMPILER: ['I', 'S', 'V', '7', '8', 'W'],
  'DIS-LENGTH': ['N', 'P'],
};

export const OUTPUT_KEYWORDS = Object.keys(OPTIONS);

/** Refuses values that are not valid. Returns a warning for each option that Stowage has no use for. */
export function checkOutputOptions(parameters: Parameters): string[] {
  const given = { parameters };
  for (const [name, values] of Object.entries(OPTIONS)) {
    if (typeof values === 'number') wholeNumber(given, name, 0, values);
    else if (values) choice(given, name, values);
  }
  if ((upper(given, 'USEREXIT') ?? 'N') !== 'N')
    throw invalid('USEREXIT: no hook follows a retrieval. Read its rows from the API instead');
  return ['ADA-VER', 'COMPILER']
    .filter((name) => parameters[name])
    .map((name) => `${name} changes nothing: a layout is the same for every version.`);
}

export type Side = 'CUR' | 'REL';

export class OutputOptions {
  constructor(readonly parameters: Parameters) {}

  get(name: string, side?: Side): string | undefined {
    const names = name === 'ABSTRACT' ? [name, 'COMMENT'] : [name];
    return [...names.map((each) => `${each}-${side}`), ...names]
      .map((each) => upper(this, each))
      .find(Boolean);
  }

  isOn(name: string, byDefault = false, side?: Side): boolean {
    return (this.get(name, side) ?? (byDefault ? 'Y' : 'N')) !== 'N';
  }

  count(name: string, byDefault: boolean, side: Side): number {
    return Number(this.get(name, side) ?? (byDefault ? Infinity : 0));
  }
}
