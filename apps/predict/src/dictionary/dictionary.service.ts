import { Injectable } from '@nestjs/common';
import {
  entryName,
  formatToken,
  keyOfRow,
  Problem,
  type DictionaryKey,
  type DictionaryObject,
  type InputOf,
  type Page,
  type ReplyOf,
} from '@stowage/contracts';
import { claim, placeField, purgeAll, putEntered, ripple, type Dictionary } from '@stowage/dictionary';
import { Dictionaries, findDocumentation, nameMatches, rowKeyOf } from '@stowage/directory';
import { Commands, Database, sql, type Caller } from '@stowage/event-store';
import { readCursor, toPage } from '@stowage/platform';
import { Drafts } from './drafts';

type Changed = ReplyOf<'putDictionaryObject'>;

@Injectable()
export class DictionaryService {
  constructor(
    private readonly database: Database,
    private readonly commands: Commands,
    private readonly dictionaries: Dictionaries,
    private readonly drafts: Drafts,
  ) {}

  async metamodel(): Promise<ReplyOf<'getMetamodel'>> {
    return { items: Object.values((await this.dictionaries.current()).main.model) };
  }

  async list({ params, query }: InputOf<'listDictionary'>): Promise<Page<DictionaryObject>> {
    requirePublic((await this.dictionaries.current()).main, params.type);
    const [after] = readCursor(query.cursor, ['']);
    const ownId = params.type === 'EL' ? sql`split_part(id, ',', 2) COLLATE "C"` : sql`id`;
    const rows = await sql`
      SELECT object FROM dictionary WHERE type = ${params.type} AND ${nameMatches(ownId, query.id)} AND id > ${after}
        AND ${query.file ? sql`starts_with(id, ${`${query.file},`})` : sql`true`}
      ORDER BY id LIMIT ${query.limit + 1}`.rows<{ object: DictionaryObject }>(this.database.pool);
    return toPage(
      rows.map(({ object }) => object),
      query.limit,
      (object) => [rowKeyOf(object).id],
    );
  }

  async get({ params, query }: InputOf<'getDictionaryObject'>): Promise<DictionaryObject> {
    const { main } = await this.dictionaries.current();
    requirePublic(main, params.type);
    return main.get({ ...params, ...query });
  }

  async documented({ params }: InputOf<'listDocumented'>): Promise<ReplyOf<'listDocumented'>> {
    return { members: [...(await findDocumentation(this.database.pool, params.library)).keys()].sort() };
  }

  put(input: InputOf<'putDictionaryObject'>, caller: Caller): Promise<Changed> {
    const key = keyOfRow({ ...input.params, ...input.query });
    return this.change(caller, input, key, 'put', (main) => {
      const before = main.findReal(key);
      if (!before) claim(main, key);
      const object = { ...before, ...key, ...input.body };
      const modified = before?.attributes['fields-modified'];
      putEntered(main, {
        ...object,
        attributes: { ...object.attributes, ...(modified && { 'fields-modified': modified }) },
      });
      if (key.type === 'EL' && key.file) placeField(main, main.get({ type: 'FI', id: key.file }), key.id);
      ripple(main);
      return main.get(key);
    });
  }

  purge(input: InputOf<'purgeDictionaryObject'>, caller: Caller): Promise<Changed> {
    const key = keyOfRow({ ...input.params, ...input.query });
    return this.change(caller, input, key, 'purge', (main) => {
      const object = main.get(key);
      purgeAll(main, [object]);
      return object;
    });
  }

  private async change(
    caller: Caller,
    request: unknown,
    key: DictionaryKey,
    verb: string,
    work: (main: Dictionary) => DictionaryObject,
  ): Promise<Changed> {
    const command = this.commands.begin(
      { ...caller, commandText: `dictionary ${verb} ${entryName(key)}` },
      request,
    );
    const { reply, position } = await command.step(async (db, now) => {
      const decision = await this.drafts.decide(
        db,
        now,
        caller,
        ({ main }) => (requirePublic(main, key.type), work(main)),
      );
      const { result, changes } = decision.reply;
      const changed = changes.find((change) => entryName(change.key) === entryName(key));
      const stored = changed ? (changed.after ?? result) : (await this.dictionaries.current()).main.get(key);
      return { ...decision, reply: stored };
    });
    return { ...reply, consistencyToken: formatToken({ predict: position }) };
  }
}

function requirePublic(dictionary: Dictionary, type: string): void {
  if (dictionary.typeModel(type).role === 'internal')
    throw new Problem('invalid-request', `Only the dictionary's own functions reach the type ${type}`);
}
