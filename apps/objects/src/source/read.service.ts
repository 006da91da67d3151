import { Injectable } from '@nestjs/common';
import {
  Access,
  isObjectEvent,
  Problem,
  type AsOf,
  type InputOf,
  type ReplyOf,
  type StoredObject,
} from '@stowage/contracts';
import { findObjects, objectSubject, toStoredObject, type ObjectKey } from '@stowage/directory';
import { ContentStore, Database, eventsAsOf, sql, type Db } from '@stowage/event-store';
import { decodeText } from '@stowage/formats';
import { NAMESPACES } from '@stowage/natural';
import { BufferPool } from '../buffer-pool/buffer-pool';
import { sourceFileOf } from '../storing/forms';
import { readableContents } from './content-uses';
import { keyInNamespace } from './key-in-namespace';

@Injectable()
export class ReadService {
  constructor(
    private readonly database: Database,
    private readonly contents: ContentStore,
    private readonly pool: BufferPool,
  ) {}

  async object({ params, query }: InputOf<'getObject'>, access: Access): Promise<StoredObject> {
    const keys = (query.namespace ? [query.namespace] : NAMESPACES).map((each) =>
      keyInNamespace(params, each),
    );
    const { pool } = this.database;
    const found = await (query.asOf === undefined
      ? findObjects(pool, keys)
      : findPastObjects(pool, keys, query.asOf));
    const object = keys.map((key) => found.get(objectSubject(key))).find(Boolean);
    if (!object) {
      const has = query.asOf === undefined ? 'has' : `had, as of ${query.asOf},`;
      throw new Problem('not-found', `Library ${params.library} ${has} no object ${params.name}`);
    }
    access.require('read', object.library, object.type);
    return object;
  }

  async source(input: InputOf<'getSource'>, access: Access): Promise<ReplyOf<'getSource'>> {
    const object = await this.object(input, access);
    const { library, name, saved, cataloged } = object;
    const { form, asOf } = input.query;
    const source = form ? { saved, cataloged: cataloged?.source }[form] : (saved ?? cataloged?.source);
    if (!source) throw new Problem('not-found', `${name} in ${library} has no ${form ?? 'saved'} source`);

    const isCataloged = asOf === undefined && source.hash === cataloged?.source?.hash;
    const bytes = await (isCataloged ? this.pool.read(object, source.hash) : this.contents.get(source.hash));
    const text = source.encoding === null ? null : decodeText(bytes, source.encoding);
    return { ...sourceFileOf(source), text, base64: bytes.toString('base64') };
  }

  async findContents({ body }: InputOf<'findContents'>, access: Access): Promise<ReplyOf<'findContents'>> {
    return { hashes: await readableContents(this.database.pool, access, body.hashes) };
  }

  async readContents({ body }: InputOf<'readContents'>, access: Access): Promise<ReplyOf<'readContents'>> {
    const known = new Set(await readableContents(this.database.pool, access, body.hashes));
    const hidden = body.hashes.find((hash) => !known.has(hash));
    if (hidden) throw new Problem('not-found', `No content has the hash ${hidden}`);
    const contents = await this.contents.getSome(body.hashes);
    return { items: contents.map(({ hash, bytes }) => ({ hash, base64: bytes.toString('base64') })) };
  }
}

async function findPastObjects(db: Db, keys: ObjectKey[], asOf: AsOf): Promise<Map<string, StoredObject>> {
  const events = await eventsAsOf(db, sql`subject = ANY(${keys.map(objectSubject)})`, asOf);
  return new Map(
    events
      .filter(isObjectEvent)
      .filter(({ data }) => data.saved ?? data.cataloged)
      .map(({ subject, data, position, commandid }) => [
        subject,
        toStoredObject({ ...data, version: position, commandId: commandid }),
      ]),
  );
}
