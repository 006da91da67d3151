import { identifier, uniqueNames } from './described';
import { isPacked, precisionOf, type Item } from './layout';

const C_KEYWORDS = new Set(
  `auto bool break case char const continue default do double else enum extern false float for goto if inline int long
  register restrict return short signed sizeof static struct switch true typedef union unsigned void volatile while
  asm typeof linux unix`.split(/\s+/),
);
const isWord = ({ format, bytes }: Item) => format === 'I' && [1, 2, 4, 8].includes(bytes);
const indent = (depth: number) => '  '.repeat(depth);

export function writeC(record: string, items: Item[]): string[] {
  const nameOf = (name: string) =>
    identifier(name, '_')
      .toLowerCase()
      .replace(/.*/, (word) => (C_KEYWORDS.has(word) ? `${word}_` : word));
  function members(list: Item[], depth: number): string[] {
    const unique = uniqueNames(63, '_');
    return list.flatMap((item) => {
      const declared = `${unique(nameOf(item.name))}${item.occurs ? `[${item.occurs}]` : ''}`;
      const note = item.note ? ` /* ${item.note} */` : '';
      if (!item.format)
        return [
          `${indent(depth)}struct {${note}`,
          ...members(item.members, depth + 1),
          `${indent(depth)}} ${declared};`,
        ];
      const scalar = isWord(item)
        ? `int${8 * item.bytes}_t`
        : item.format === 'F' && (item.bytes === 4 ? 'float' : 'double');
      const bytes = `${/[AN]/.test(item.format) ? 'char' : 'unsigned char'} ${declared}[${item.bytes}]`;
      return `${indent(depth)}${scalar ? `${scalar} ${declared}` : bytes};${note}`;
    });
  }
  return [
    '#include <stdint.h>',
    '',
    '#pragma pack(push, 1)',
    `struct ${nameOf(record)} {`,
    ...members(items, 1),
    '};',
    '#pragma pack(pop)',
  ];
}

export function writePli(record: string, items: Item[]): string[] {
  function typeOf(item: Item): string {
    const { whole, decimals } = precisionOf(item);
    if (isPacked(item)) return `FIXED DEC(${whole + decimals},${decimals})`;
    if (item.format === 'N') return `PIC '${whole ? `(${whole})9` : ''}${decimals ? `V(${decimals})9` : ''}'`;
    if (isWord(item)) return `FIXED BIN(${8 * item.bytes - 1})`;
    return item.format === 'F' ? `FLOAT BIN(${item.bytes === 4 ? 21 : 53})` : `CHAR(${item.bytes})`;
  }
  function members(list: Item[], depth: number): string[] {
    const unique = uniqueNames(31, '_');
    return list.flatMap((item) => [
      [
        ` ${indent(depth)}${depth + 1}`,
        unique(identifier(item.name, '_')) + (item.occurs ? `(${item.occurs})` : ''),
        item.format && typeOf(item),
        item.note && `/* ${item.note} */`,
      ]
        .filter(Boolean)
        .join(' '),
      ...members(item.members, depth + 1),
    ]);
  }
  return [
    `${[` DCL 1 ${identifier(record, '_').slice(0, 31)} UNALIGNED`, ...members(items, 1)].join(',\n')};`,
  ];
}

export function writeAssembler(record: string, items: Item[]): string[] {
  const unique = uniqueNames(40, '_');
  const statement = (name: string, operation: string, note = '') =>
    `${(name && unique(identifier(name, '_'))).padEnd(8)} ${operation.padEnd(20)} ${note}`.trimEnd();
  const letterOf = (item: Item) =>
    isPacked(item) ? 'P' : ({ A: 'C', N: 'Z', I: 'F', F: item.bytes === 4 ? 'E' : 'D' }[item.format] ?? 'X');
  const members = (list: Item[]): string[] =>
    list.flatMap((item) => {
      if (item.format)
        return statement(item.name, `DS    ${item.occurs ?? ''}${letterOf(item)}L${item.bytes}`, item.note);
      // The names describe the first occurrence. The others only take their room.
      const rest = (item.occurs ?? 1) > 1 ? [`${item.occurs! - 1}CL${item.bytes}`] : [];
      return [
        statement(item.name, `DS    0CL${item.bytes}`, item.note),
        ...members(item.members),
        ...rest.map((room) => statement('', `DS    ${room}`)),
      ];
    });
  return [statement(record, 'DSECT'), ...members(items)];
}

/** Derived types, each before the one that holds it. */
export function writeFortran(record: string, items: Item[]): string[] {
  const typeName = uniqueNames(40, '_');
  const lines: string[] = [];
  function define(name: string, list: Item[]): string {
    const unique = uniqueNames(31, '_');
    const components = list.map((item) => {
      const scalar = isWord(item)
        ? `INTEGER(${item.bytes})`
        : item.format === 'F'
          ? `REAL(${item.bytes})`
          : `CHARACTER(${item.bytes})`;
      const type = item.format ? scalar : `TYPE(${define(`${record}_${item.name}`, item.members)})`;
      return `        ${type} :: ${unique(identifier(item.name, '_'))}${item.occurs ? `(${item.occurs})` : ''}${item.note ? ` ! ${item.note}` : ''}`;
    });
    const own = typeName(`${identifier(name, '_')}_T`);
    lines.push(`      TYPE ${own}`, '        SEQUENCE', ...components, '      END TYPE');
    return own;
  }
  define(record, items);
  return lines;
}
