import type { DictionaryObject, ReportRow } from '@stowage/contracts';
import { rowOf } from '../call';
import { generateText } from '../external/formats';
import { fieldRow } from '../fields/field-list';
import { byteLength } from '../fields/structure';
import { keywordOf } from '../maintenance/content';
import type { Dictionary } from '../store/dictionary';
import { definedOnly, groupBy, linesOf, listOf, textOf } from '../store/values';
import { OutputOptions, type Side } from './output-options';

export type Mode = 'D' | 'L' | 'S' | 'T' | 'X';

export const STATE_MARKS = {
  dummy: '>>> object not documented <<<',
  placeholder: '>>> object is placeholder <<<',
};

/** Where an object is implemented, in words. */
export type ImplementationsOf = (object: DictionaryObject) => string[];

export const usersByOwner = (dictionary: Dictionary) =>
  groupBy(
    dictionary.all('US').flatMap((user) => (user.owners ?? []).map((owner) => ({ owner, user }))),
    ({ owner }) => owner,
  );

/** Turns objects into rows, as the mode and the output options say. */
export class Presenter {
  private users?: ReturnType<typeof usersByOwner>;

  constructor(
    private readonly dictionary: Dictionary,
    readonly mode: Mode,
    readonly options: OutputOptions,
    private readonly implementationsOf: ImplementationsOf = () => [],
  ) {}

  current(object: DictionaryObject, more: Partial<ReportRow> = {}): ReportRow[] {
    const showsFields = this.mode === 'D' && object.type === 'FI';
    return [this.row(object, 'CUR', more), ...(showsFields ? this.fieldsOf(object) : [])];
  }

  /** Nothing, if the option DUMMIES leaves it out. */
  related(object: DictionaryObject, more: Partial<ReportRow> = {}): ReportRow[] {
    const wanted = { N: [undefined], D: ['dummy'], P: ['placeholder'] }[
      this.options.get('DUMMIES') ?? 'Y'
    ] as (string | undefined)[] | undefined;
    return wanted?.includes(object.state) === false ? [] : [this.row(object, 'REL', { level: 2, ...more })];
  }

  linkFacts(parent: DictionaryObject, child: DictionaryObject): ReportRow['facts'] {
    return this.options.isOn('ASSOCIATION-ATTR', true)
      ? parent.links?.[`${child.type} ${child.id}`]
      : undefined;
  }

  ownerRow(id: string, side: Side): ReportRow {
    return rowOf({ type: 'OW', id }, { remark: this.usersOf(id, side) || undefined });
  }

  private row(
    object: DictionaryObject,
    side: Side,
    { remark, facts, ...more }: Partial<ReportRow>,
  ): ReportRow {
    const { type, status, member, library } = object.attributes;
    const isMarked = this.options.isOn('MARK-IMPL') && this.implementationsOf(object).length > 0;
    const lines = this.mode === 'S' ? [] : this.details(object, side);
    return rowOf(object, {
      flags: isMarked ? '*' : undefined,
      facts: {
        ...(object.type === 'EL' ? fieldRow(object).facts : definedOnly({ type, status, member, library })),
        ...facts,
      },
      remark: [object.state && STATE_MARKS[object.state], remark].filter(Boolean).join('  ') || undefined,
      lines: lines.length > 0 ? lines : undefined,
      ...more,
    });
  }

  private details(object: DictionaryObject, side: Side): string[] {
    const { options, dictionary } = this;
    const isFull = this.mode === 'D' && side === 'CUR';
    const listed = (title: string, option: string, items: () => string[], byDefault = isFull) => {
      const count = options.count(option, byDefault, side);
      const shown = count > 0 ? items().slice(0, count) : [];
      return shown.length > 0 ? [`${title}: ${shown.join(', ')}`] : [];
    };
    const withUsers = (owner: string) => [owner, this.usersOf(owner, side)].filter(Boolean).join(' ');
    const extracts = () =>
      dictionary
        .referrers(object)
        .filter(({ type, entries }) => type === 'ET' && entries)
        .map(({ id }) => id);
    const stamps = definedOnly({
      Added: object.added,
      Modified: object.modified,
      User: options.isOn('DIS-MOD') ? object.user : undefined,
    });
    return [
      ...object.abstract.slice(
        0,
        options.count('ABSTRACT', side === 'CUR' && this.mode !== 'T' && this.mode !== 'X', side),
      ),
      ...(options.isOn('ATTR', isFull, side) ? this.attributeLines(object) : []),
      ...listed('Keywords', 'KEY', () => object.keywords ?? []),
      ...listed('Owners', 'OW', () => (object.owners ?? []).map(withUsers)),
      ...listed('Extracts', 'EXTRACT', extracts),
      ...(isFull || (side === 'CUR' && options.isOn('DIS-MOD'))
        ? Object.entries(stamps).map((stamp) => stamp.join(': '))
        : []),
      ...(options.isOn('SHOW-IMPL')
        ? this.implementationsOf(object).map((place) => `Implemented: ${place}`)
        : []),
      ...(options.isOn('DESC', isFull, side) ? block('Description', linesOf(object.description)) : []),
      ...(object.type === 'FI' && side === 'CUR' ? this.fileLines(object) : []),
    ];
  }

  private attributeLines(object: DictionaryObject, onlyOptional = false): string[] {
    const models = this.dictionary.typeModel(object.type).attributes;
    return Object.entries(object.attributes).flatMap(([name, value]) => {
      const { kind, shownBy } = models[name] ?? {};
      const option = shownBy && this.options.get(shownBy);
      if (option === 'N' || (onlyOptional && !shownBy)) return [];
      if (kind !== 'list' && kind !== 'text') return `${keywordOf(name)}: ${value}`;
      if (shownBy === 'ADA-ATTR' && option === 'S')
        return `${keywordOf(name)}: ${listOf(object, name).join(', ')}`;
      const inLanguage = (item: string) =>
        shownBy !== 'SYNONYMS' || !option || option === '#' || item.toUpperCase().startsWith(`${option}:`);
      return block(keywordOf(name), linesOf(String(value)).filter(inLanguage));
    });
  }

  private fileLines(file: DictionaryObject): string[] {
    const { options, dictionary } = this;
    const triggers = options.isOn('TRIGGER') ? dictionary.children(file, 'TR') : [];
    const hasLayout = options.isOn('GENLAY') && file.children.EL;
    return [
      ...triggers.flatMap((trigger) => [
        `Trigger ${trigger.id}`,
        ...linesOf(textOf(trigger, 'code')).map((line) => `  ${line}`),
      ]),
      ...(hasLayout
        ? block(
            'Layout',
            linesOf(generateText(dictionary, file, options.get('LANGUAGE') ?? 'CO', options.parameters)),
          )
        : []),
    ];
  }

  private fieldsOf(file: DictionaryObject): ReportRow[] {
    const { options } = this;
    const fields = this.dictionary.children(file, 'EL');
    return (
      options.isOn('SORT-EL') ? fields.toSorted((one, other) => (one.id < other.id ? -1 : 1)) : fields
    ).map((field) => {
      const row = fieldRow(field);
      const verifications =
        options.isOn('VERIFICATIONS', true) && field.children.VE
          ? [`Verifications: ${field.children.VE.join(', ')}`]
          : [];
      const length =
        options.get('DIS-LENGTH') === 'P' && field.attributes.format
          ? { length: byteLength(field) }
          : undefined;
      return {
        ...row,
        level: 2,
        facts: { ...row.facts, ...length },
        lines: [...this.attributeLines(field, true), ...verifications],
      };
    });
  }

  private usersOf(owner: string, side: Side): string {
    const option = this.options.get('US', side) ?? 'N';
    const users = option === 'N' ? [] : ((this.users ??= usersByOwner(this.dictionary)).get(owner) ?? []);
    if (users.length === 0) return '';
    return option === 'S' && users.length > 1
      ? '>>> multiple <<<'
      : `(${users.map(({ user }) => user.id).join(' ')})`;
  }
}

const block = (title: string, lines: string[]) =>
  lines.length > 0 ? [`${title}:`, ...lines.map((line) => `  ${line}`)] : [];
