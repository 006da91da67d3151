// The text of each kind of object. Counts of lines, data areas, copycode and calls are the means of a real estate.
const WORDS =
  `account amount balance batch booking budget charge claim contract credit customer debit delivery discount entry
  invoice item ledger limit order payment period price quantity rate receipt reserve settlement stock supplier tariff total`.split(
    /\s+/,
  );
const FIELDS_PER_DDM = 40;
export const fieldName = (number) => `FIELD-${number}`;

const variables = (name, count) => Array.from({ length: count }, (_, index) => `#${name}-${index}`);
const sentence = (random, length) => Array.from({ length }, () => random.pick(WORDS)).join(' ');
const head = (object, random) => [
  `* ${object.name} of ${object.library}: ${sentence(random, 4)}`,
  `* Change ${object.mark}`,
];

function ddm(object, random) {
  const line = (index) =>
    `  1 ${String.fromCharCode(65 + (index >> 4), 65 + (index & 15))} ${fieldName(index).padEnd(32)}  ${index % 2 ? 'N  7.0' : 'A   20'}  N ${index % 4 ? ' ' : 'D'} ${sentence(random, 1)}`;
  return [
    `DB: 001 FILE: ${String((object.number % 250) + 1).padStart(3, '0')}  - ${object.name}`,
    '',
    'T L DB Name                              F Leng  S D Remark',
    '- - -- --------------------------------  - ----  - - ------------------------',
    ...head(object, random),
    ...Array.from({ length: FIELDS_PER_DDM }, (_, index) => line(index)),
  ];
}

function dataArea(object, random) {
  const { name, type, size, file } = object;
  const view = file
    ? [`1 ${name}-V VIEW OF ${file.name}`, ...object.fields.map((number) => `  2 ${fieldName(number)}`)]
    : [];
  const members = variables(name, size).map(
    (variable, index) => `  2 ${variable.padEnd(16)} (${index % 2 ? 'N7' : 'A20'}) /* ${sentence(random, 1)}`,
  );
  return [
    `DEFINE DATA ${type === 'L' ? 'LOCAL' : 'PARAMETER'}`,
    ...head(object, random),
    `1 #${name}`,
    ...members,
    ...view,
    'END-DEFINE',
  ];
}

function statements(count, names, random) {
  const forms = [
    () => [
      `IF ${random.pick(names)} > ${random.below(10_000)}`,
      `  ${random.pick(names)} := ${random.pick(names)}`,
      'END-IF',
    ],
    () => [`MOVE ${random.pick(names)} TO ${random.pick(names)}`],
    () => [`COMPRESS '${sentence(random, 2)}' ${random.pick(names)} INTO ${random.pick(names)}`],
    () => [`* ${sentence(random, 4)}`],
    () => [`RESET ${random.pick(names)}`, '*'],
    () => [`FOR #I 1 ${random.below(99)}`, `  ADD #I TO ${random.pick(names)}`, 'END-FOR'],
  ];
  const lines = [];
  while (lines.length < count) lines.push(...random.pick(forms)());
  return lines;
}

function copycode(object, random) {
  const nested = object.nested ? [`INCLUDE ${object.nested.name} '&1&'`] : [];
  return [
    ...head(object, random),
    ...statements(random.around(28), ['&1&', '#I', '#TEXT'], random),
    ...object.calls.map(callOf),
    ...nested,
  ];
}

function map(object, random) {
  const fields = variables(object.name, random.around(17));
  return [
    '* MAP2: PROTOTYPE',
    ...head(object, random),
    'DEFINE DATA PARAMETER',
    ...fields.map((field) => `1 ${field} (A020)`),
    'END-DEFINE',
    'FORMAT PS=024 LS=080 ZP=OFF SG=OFF KD=ON IP=OFF',
    'INPUT (IP=OFF)',
    ...fields.flatMap((field) => [
      ` 001T '${sentence(random, 4)}'(I)`,
      ` 040T ${field} /*.01D020 A020 .`,
      "      (AD=MIT'_' CD=NE )",
      `/* ${sentence(random, 5)}`,
      '/',
    ]),
    '* MAP2: END OF MAP',
    'END',
  ];
}

const callOf = ({ type, name }) =>
  ({
    N: `CALLNAT '${name}' #TEXT`,
    S: `PERFORM DO-${name}`,
    P: `FETCH RETURN '${name}'`,
    M: `INPUT USING MAP '${name}'`,
  })[type];

function access({ name, fields }, random) {
  const field = () => `${name}-V.${fieldName(random.pick(fields))}`;
  return random.below(4) > 0
    ? [`READ ${name}-V`, `  WRITE ${field()} ${field()}`, 'END-READ']
    : [`FIND ${name}-V WITH ${fieldName(fields[0])} = #TEXT`, `  RESET ${field()}`, '  UPDATE', 'END-FIND'];
}

function code(object, random) {
  const { name, type, areas, includes, calls } = object;
  const names = ['#TEXT', ...areas.flatMap((area) => variables(area.name, Math.min(area.size, 3)))];
  const steps = [
    ...calls.map((target) => [callOf(target)]),
    ...includes.map((include) => [`INCLUDE ${include.name} '${random.pick(names)}'`]),
    ...areas.filter(({ file }) => file).map((area) => access(area, random)),
  ];
  const filling = random.around(type === 'P' ? 60 : 140) / (steps.length + 1);
  return [
    ...head(object, random),
    'DEFINE DATA',
    ...areas.map((area) => `LOCAL USING ${area.name}`),
    ...['LOCAL', '1 #I (I4)', '1 #TEXT (A80)', 'END-DEFINE'],
    ...(type === 'S' ? [`DEFINE SUBROUTINE DO-${name}`] : []),
    ...[...steps, []].flatMap((step) => [...statements(filling, names, random), ...step]),
    ...(type === 'S' ? ['END-SUBROUTINE'] : []),
    'END',
  ];
}

const text = (object, random) => [
  ...head(object, random),
  ...Array.from({ length: random.around(60) }, () => sentence(random, 4)),
];

export const WRITERS = {
  V: ddm,
  L: dataArea,
  A: dataArea,
  C: copycode,
  M: map,
  N: code,
  S: code,
  P: code,
  T: text,
};
