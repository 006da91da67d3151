import { lengthText, type Field } from '../fields/structure';
import { invalid } from '../problems';
import { definedOnly, linesOf, textOf } from '../store/values';
import { uniqueNames, type DescribedFile } from './described';

interface Entry {
  level: number;
  name: string;
  /** In capitals, with literals as they are written. */
  clauses: string;
  line: number;
  members: Entry[];
}

const CLAUSE = /^(PIC|PICTURE|USAGE|REDEFINES|OCCURS|VALUES?|COMP(UTATIONAL)?(-\d)?|BINARY|PACKED-DECIMAL)$/;
const NEXT_CLAUSE =
  '(?= (?:PIC|PICTURE|USAGE|OCCURS|COMP\\S*|BINARY|PACKED-DECIMAL|DISPLAY|SYNC\\S*|JUST\\S*)(?: |$)|$)';

function entriesOf(text: string): Entry[] {
  const lines = linesOf(text);
  // In free form, a level number can stand where fixed form has its sequence area.
  const isFree = lines.some((line) => /^ {0,5}\d\d? +[A-Za-z]/.test(line));
  const code = lines.map((line) =>
    isFree ? line.replace(/^\s*\*.*/, '') : /^.{6}[*/]/.test(line) ? '' : line.slice(7, 72),
  );
  const entries: Entry[] = [];
  let words: { text: string; line: number }[] = [];
  for (const [index, line] of code.entries()) {
    for (const word of line.match(/\*>.*|\w?'[^']*'\.?|\w?"[^"]*"\.?|\S+/g) ?? []) {
      if (word.startsWith('*>') || /^(EJECT|SKIP\d)$/i.test(word)) continue;
      words.push({
        text: (/['"]/.test(word) ? word : word.toUpperCase()).replace(/[.,;]$/, ''),
        line: index + 1,
      });
      if (!word.endsWith('.')) continue;
      const [level = '', ...rest] = words.map((each) => each.text).filter(Boolean);
      if (!/^\d\d?$/.test(level))
        throw invalid(
          `Line ${words[0]!.line} of the copybook: expected a level number, not "${level.slice(0, 40)}"`,
        );
      const name = !rest[0] || CLAUSE.test(rest[0]) ? 'FILLER' : rest.shift()!;
      entries.push({
        level: Number(level),
        name,
        clauses: ` ${rest.join(' ')}`,
        line: words[0]!.line,
        members: [],
      });
      words = [];
    }
  }
  if (words[0]) throw invalid(`Line ${words[0].line} of the copybook: the entry has no period at its end`);
  return entries;
}

function nested(entries: Entry[]): Entry[] {
  const [roots, open]: [Entry[], Entry[]] = [[], []];
  for (const entry of entries.filter(({ level }) => level !== 66)) {
    while (open.length > 0 && open.at(-1)!.level >= (entry.level === 77 ? 1 : entry.level)) open.pop();
    (open.at(-1)?.members ?? roots).push(entry);
    open.push(entry);
  }
  return roots;
}

function formatOf({ clauses, line, name }: Entry, inherited: string): Field['attributes'] {
  const usage = usageOf(clauses) ?? inherited;
  if (/-[12]$/.test(usage)) return { format: 'F', length: usage.endsWith('1') ? 4 : 8 };
  const written = / PIC(?:TURE)?(?: IS)? (\S+)/.exec(clauses)?.[1];
  if (!written) throw invalid(`Line ${line} of the copybook: ${name} has neither a PICTURE nor fields`);
  const size = (part = '') =>
    [...part.matchAll(/([^SVP()])(?:\((\d+)\))?/g)].reduce((sum, [, , count = 1]) => sum + Number(count), 0);
  const symbols = written.replace(/\(\d+\)/g, '');
  if (!/^S?[9P]*V?[9P]*$/.test(symbols))
    return { format: /^N+$/.test(symbols) ? 'U' : 'A', length: size(written) };
  const [length, decimals] = [size(written.split('V')[0]), size(written.split('V')[1])];
  if (/ SEPARATE\b/.test(clauses)) return { format: 'A', length: length + decimals + 1 };
  if (usage && !/-3$|PACKED/.test(usage))
    return { format: 'I', length: length + decimals > 9 ? 8 : length + decimals > 4 ? 4 : 2 };
  return definedOnly({ format: usage ? 'P' : 'N', length, decimals: decimals || undefined });
}

const usageOf = (clauses: string) =>
  / (COMP(?:UTATIONAL)?(?:-\d)?|BINARY|PACKED-DECIMAL)(?: |$)/.exec(
    clauses.replace(/'[^']*'|"[^"]*"/g, ''),
  )?.[1];
const valueOf = ({ clauses }: Entry) =>
  new RegExp(` VALUES?(?: IS| ARE)? ((?:'[^']*'|"[^"]*"|[^'"])+?)${NEXT_CLAUSE}`).exec(clauses)?.[1];
const isRedefinition = ({ clauses }: Entry) => clauses.startsWith(' REDEFINES ');

/** A file for each record. A copybook that starts below level 01 is one file, called `id`. */
export function readCobol(text: string, id: string, warn: (warning: string) => void): DescribedFile[] {
  const roots = nested(entriesOf(text));
  if (roots.length === 0) throw invalid('The copybook holds no data description');
  const records = roots.every(
    ({ level, members }) => level === 1 && members.some((member) => member.level !== 88),
  )
    ? roots
    : [{ name: id, members: roots }];
  return records.map(({ name, members }) => {
    const [fields, unique]: [Field[], (name: string) => string] = [[], uniqueNames(32, '-')];
    function add(entries: Entry[], level: number, usage: string): void {
      let previous: Field | undefined;
      for (const entry of entries) {
        const parts = entry.members.filter((member) => member.level !== 88);
        if (isRedefinition(entry)) redefine(previous, entry, parts.length > 0 ? parts : [entry], warn);
        if (isRedefinition(entry)) continue;
        fields.push(
          (previous = {
            id: unique(entry.name),
            attributes: attributesOf(entry, level, parts.length > 0, usage),
          }),
        );
        add(parts, level + 1, usageOf(entry.clauses) ?? usage);
      }
    }
    add(members, 1, '');
    return { id: name, attributes: { type: 'S' }, fields };
  });
}

function attributesOf(entry: Entry, level: number, isGroup: boolean, usage: string): Field['attributes'] {
  const clause = (pattern: RegExp) => pattern.exec(entry.clauses.replace(/'[^']*'|"[^"]*"/g, ''))?.[1];
  const occurrences = Number(clause(/ OCCURS (?:\d+ TO )?(\d+)/)) || undefined;
  return definedOnly({
    level,
    type: occurrences ? (isGroup ? 'PE' : 'MU') : isGroup ? 'GR' : undefined,
    ...(!isGroup && formatOf(entry, usage)),
    occurrences,
    'depending-on': clause(/ DEPENDING (?:ON )?(\S+)/),
    'indexed-by': clause(/ INDEXED (?:BY )?(\S+)/),
    justify: clause(/ (JUST)/) && 'Y',
    synchronized: clause(/ (SYNC)/) && 'Y',
    'initial-value': valueOf(entry),
    conditions: entry.members
      .filter((member) => member.level === 88)
      .map((member) => `${member.name} ${valueOf(member)}`)
      .join('\n'),
  });
}

/** A field keeps one redefinition, of elementary parts. */
function redefine(
  field: Field | undefined,
  entry: Entry,
  parts: Entry[],
  warn: (warning: string) => void,
): void {
  const isPlain = parts.every(
    ({ members, clauses }) => members.every(({ level }) => level === 88) && !clauses.includes(' OCCURS '),
  );
  const formats = isPlain ? parts.map((part) => ({ id: part.name, attributes: formatOf(part, '') })) : [];
  if (
    !field?.attributes.format ||
    field.attributes.redefinition ||
    !isPlain ||
    formats.some((part) => /[FU]/.test(textOf(part, 'format')))
  )
    return warn(
      `Line ${entry.line}: the redefinition ${entry.name} is left out. A field keeps one, of elementary parts.`,
    );
  field.attributes.redefinition = formats
    .map((part) => `${part.id} ${textOf(part, 'format')}${lengthText(part)}`)
    .join('\n');
}
